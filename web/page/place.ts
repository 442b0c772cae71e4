// Where the reader is in the text: the caption, the scrubber and the contents list.

import type { ContentsEntry, ReaderState } from '../src/index.js';
import { byId } from './elements.js';
import { closePanel, showPanel } from './panels.js';
import { focusText, onChange, reader } from './reader.js';

const scrubber = byId<HTMLInputElement>('scrubber');
let contents: ContentsEntry[] = [];
let length = 0;
/** Only the first step of a drag is a jump to go back from. */
let isScrubbing = false;
/** Where the scrubber last led. While the text is there it keeps its value, so that small steps add up. */
let scrubbedTo: number | undefined;

export function percent(progress: number): string {
  return `${Math.round(progress * 100)}%`;
}

/** To be called when another text has been opened. */
export function showDocument(name: string): void {
  scrubbedTo = undefined;
  const about = reader.getDocument();
  ({ contents, length } = about ?? { contents: [], length: 0 });
  const title = about?.title ?? name;
  byId('title').textContent = title || 'Pinchread';
  document.title = title ? `${title} · Pinchread` : 'Pinchread';
  showPlace(reader.getState());
}

function showPlace({ offset, progress, chapter, canGoBack }: ReaderState): void {
  const title = contents[chapter ?? -1]?.title ?? '';
  byId('percent').textContent = percent(progress);
  byId('chapter').textContent = title === byId('title').textContent ? '' : title;
  byId('back').hidden = !canGoBack;
  if (!isScrubbing && offset !== scrubbedTo) scrubber.valueAsNumber = progress * 100;
  scrubber.style.setProperty('--filled', `${scrubber.value}%`);
  scrubber.ariaValueText = `${percent(progress)} ${title}`.trim();
}

export function showContents(): void {
  const { chapter } = reader.getState();
  const items = document.createDocumentFragment();
  contents.forEach(({ title, level, offset }, index) => {
    const button = items.appendChild(document.createElement('li')).appendChild(document.createElement('button'));
    Object.assign(button, { className: 'entry', dir: 'auto', textContent: title });
    button.style.setProperty('--level', `${Math.min(level, 5) - 1}`);
    if (index === chapter) button.ariaCurrent = 'location';
    button.addEventListener('click', () => {
      closePanel();
      reader.goTo(offset);
      focusText();
    });
  });
  byId('entries').replaceChildren(items);
  byId('no-contents').hidden = contents.length > 0;
  showPanel('contents');
  const current = byId('entries').querySelectorAll('button')[chapter ?? 0];
  current?.scrollIntoView({ block: 'center' });
  current?.focus();
}

/** Backwards, it goes first to the start of the chapter that is being read. */
export function stepChapter(direction: 1 | -1): void {
  const { offset } = reader.getState();
  const next =
    direction > 0
      ? contents.find((entry) => entry.offset > offset)
      : contents.findLast((entry) => entry.offset < offset);
  if (next) reader.goTo(next.offset);
}

export function setUpPlace(): void {
  onChange(showPlace);
  scrubber.addEventListener('input', () => {
    const progress = scrubber.valueAsNumber / 100;
    // Progress counts only the text that is out of view.
    const { lines } = reader.getState();
    const inView = progress < 1 ? (lines.at(-1)?.end ?? 0) - (lines[0]?.start ?? 0) : 0;
    reader.goTo(progress * (length - inView), { replace: isScrubbing });
    isScrubbing = true;
    const state = reader.getState();
    scrubbedTo = state.offset;
    showPlace({ ...state, progress });
  });
  scrubber.addEventListener('change', () => (isScrubbing = false));
}
