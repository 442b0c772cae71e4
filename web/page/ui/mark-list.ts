// The list of marks. Its rows are built a batch at a time as they near the view, since there may be thousands.

import type { Mark } from '../../src/messages/reader.js';
import { MARK_COLORS } from '../../src/messages/tables.js';
import { byId, create } from '../elements.js';
import { focusText, run } from '../main.js';
import { iconButton } from './icons.js';
import { editNote } from './note-editor.js';
import { closePanel, openPanel, showPanel } from './panels.js';
import { percent } from './place.js';
import { onRequest, reader } from './reader.js';

const BATCH = 30;
/** The room (px) that is kept for a row that has not been built. */
const ROW_HEIGHT = 84;
/** No more of a quote than this can show. */
const QUOTE_LENGTH = 300;

let marks: Mark[] = [];
let batches: HTMLElement[] = [];
let nearing: IntersectionObserver;

const headingOf = (mark: Mark | undefined): string | null => (mark ? (mark.range ? mark.chapter : 'Not found') : null);
const isOpen = (): boolean => openPanel()?.id === 'marks';

function createRow(mark: Mark, index: number): HTMLElement {
  const { id, kind, color, note, quote, range, progress } = mark;
  const place = range ? percent(progress ?? 0) : 'Not found in this text';
  const entry = create(
    'button',
    { className: 'entry', ariaDisabled: `${!range}` },
    create('span', { className: 'quote', dir: 'auto' }, quote.slice(0, QUOTE_LENGTH)),
    create('span', { className: 'note', dir: 'auto', hidden: !note }, note),
    create('span', { className: 'place' }, kind === 'bookmark' ? `Bookmark · ${place}` : place),
  );
  entry.onclick = () => {
    if (!range) return;
    closePanel();
    run({ go_to_mark: id });
    focusText();
  };
  const edit = iconButton('note', note ? 'Edit the note' : 'Add a note', () => {
    editNote(mark, () => openPanel() ?? showMarks(id));
  });
  const remove = iconButton('delete', `Delete the ${kind}`, () => run({ delete_mark: id }));
  const row = create('li', { className: kind }, entry, edit, remove);
  row.dataset.index = `${index}`;
  row.style.setProperty('--mark', MARK_COLORS[color ?? 'bookmark']);
  return row;
}

function fill(batch: HTMLElement | undefined): void {
  if (!batch || batch.firstChild) return;
  const first = batches.indexOf(batch) * BATCH;
  let list: HTMLElement | undefined;
  marks.slice(first, first + BATCH).forEach((mark, within) => {
    const heading = headingOf(mark);
    const isNew = heading !== headingOf(marks[first + within - 1]);
    if (isNew && heading) batch.append(create('h3', { dir: 'auto' }, heading));
    if (isNew || !list) list = batch.appendChild(create('ul', { className: 'list' }));
    list.append(createRow(mark, first + within));
  });
  batch.style.height = '';
}

/** Builds the row if need be. Past the end, it is the last one. */
function rowAt(wanted: number): HTMLElement | null {
  const index = Math.min(wanted, marks.length - 1);
  fill(batches[Math.floor(index / BATCH)]);
  return byId('mark-list').querySelector(`[data-index="${index}"]`);
}

/** Batches keep the heights that they had, so that the list does not move. */
function rebuild(): void {
  const before = batches.map((batch) => batch.offsetHeight);
  const view = byId('mark-list').getBoundingClientRect();
  const inView = batches.map((batch) => {
    const { top, bottom } = batch.getBoundingClientRect();
    return bottom >= view.top && top <= view.bottom;
  });
  marks = reader.getMarks();
  nearing.disconnect();
  batches = Array.from({ length: Math.ceil(marks.length / BATCH) }, (_, index) => {
    const batch = create('div', {});
    batch.style.height = `${before[index] || Math.min(BATCH, marks.length - index * BATCH) * ROW_HEIGHT}px`;
    nearing.observe(batch);
    return batch;
  });
  batches.filter((_, index) => inView[index]).forEach(fill);
  byId('mark-list').replaceChildren(...batches);
  byId('mark-list').hidden = marks.length === 0;
  byId('no-marks').hidden = marks.length > 0;
  byId('mark-count').textContent = marks.length > 0 ? marks.length.toLocaleString('en') : '';
  for (const button of byId('marks').querySelectorAll<HTMLButtonElement>('[data-command^=export]')) {
    button.disabled = marks.length === 0;
  }
}

function followChange(): void {
  const focused = document.activeElement as HTMLElement;
  const row = focused.closest<HTMLElement>('#mark-list li');
  const column = [...(row?.children ?? [])].indexOf(focused);
  rebuild();
  if (!row) return;
  const next = rowAt(Number(row.dataset.index))?.children[column] ?? byId('marks').querySelector('button');
  (next as HTMLElement).focus({ preventScroll: true });
}

/** Opens at the mark with this id, or else at the first one from the reading position on. */
export function showMarks(id?: string): void {
  batches = [];
  rebuild();
  showPanel('marks');
  const { offset } = reader.getState();
  const index = marks.findIndex((mark) => (id ? mark.id === id : !mark.range || mark.range.end >= offset));
  const current = index < 0 ? marks.length : index;
  for (const near of [current - BATCH / 2, current + BATCH / 2]) rowAt(near);
  const row = rowAt(current);
  row?.scrollIntoView({ block: 'center' });
  row?.querySelector('button')!.focus({ preventScroll: true });
}

export function setUpMarkList(): void {
  const onNear = (entries: IntersectionObserverEntry[]): void => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) fill(target as HTMLElement);
  };
  nearing = new IntersectionObserver(onNear, { root: byId('mark-list'), rootMargin: '100% 0px' });
  onRequest('marks_changed', () => isOpen() && followChange());
}
