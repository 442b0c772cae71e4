// The menu for a selection or a tapped highlight. The session says what is on it.

import type { Menu, MenuItem } from '../../src/messages/reader.js';
import { MARK_COLORS } from '../../src/messages/tables.js';
import { byId, create } from '../elements.js';
import { focusText, host, onChange, run } from '../main.js';
import { placeMenu } from './menu-place.js';
import { openPanel } from './panels.js';
import { reader } from './reader.js';

/** A selection that has not changed for this long (ms) is no longer being dragged. */
const SETTLE_TIME = 180;
/** A screen narrower than this (px) has no room for the colours beside the words. */
const ONE_ROW = 360;
const STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** The session's own labels are the buttons' names, and too long for a phone's screen. */
const SHORT_LABELS: Record<string, string | undefined> = { note: 'Note', delete: 'Delete', move_ends: 'Adjust' };

let shown: Menu | null = null;
/** As opposed to a highlight that was tapped. */
let isForSelection = false;
let timer = 0;
/** The kind of the last input to the text. */
let input = '';
/** What a pointer that is down was pressed on. */
let pressed: 'text' | 'menu' | undefined;

const buttons = (): HTMLButtonElement[] => [...byId('menu').querySelectorAll('button')];
const hasFocus = (): boolean => byId('menu').contains(document.activeElement);

function hide(): void {
  if (hasFocus()) focusText();
  byId('menu').hidden = true;
  shown = null;
}

function choose({ command }: MenuItem, { range }: Menu): void {
  // Whatever the page does, iOS may drop the selection when something else is tapped.
  if (isForSelection && !reader.getState().selection) reader.select(range);
  pressed = undefined;
  hide();
  run(command);
}

function createButton(item: MenuItem): HTMLButtonElement {
  const { name, label, current } = item;
  const button = create('button', { ariaLabel: label, title: label, onclick: () => shown && choose(item, shown) });
  if (!(name in MARK_COLORS)) return Object.assign(button, { textContent: SHORT_LABELS[name] ?? label });
  button.style.setProperty('--mark', MARK_COLORS[name as keyof typeof MARK_COLORS]);
  return Object.assign(button, { className: 'swatch', ariaPressed: `${current}` });
}

function update(): void {
  clearTimeout(timer);
  if (pressed) return;
  const { driver } = host;
  const isCovered = !!openPanel() || !byId('find').hidden || !!driver?.engine.is_overview();
  const menu = driver && !isCovered ? driver.menu() : null;
  if (!menu?.rect) return hide();
  if (JSON.stringify(menu.items) !== JSON.stringify(shown?.items)) {
    if (hasFocus()) focusText();
    const all = menu.items.map(createButton);
    byId('colors').replaceChildren(...all.filter(({ className }) => className));
    byId('choices').replaceChildren(...all.filter(({ className }) => !className));
  }
  shown = menu;
  isForSelection = !getSelection()?.isCollapsed;
  Object.assign(byId('menu-note'), { textContent: menu.note, hidden: !menu.note });
  const element = Object.assign(byId('menu'), { hidden: false });
  element.classList.toggle('stacked', !!menu.note || menu.items.length > 7 || innerWidth < ONE_ROW);
  const isBySystem = input === 'touch' && isForSelection;
  const safe = byId('safe-area').getBoundingClientRect();
  const [x, y] = placeMenu(menu.rect, element.getBoundingClientRect(), safe, isBySystem);
  element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
}

function updateSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => host.driver?.engine.is_moving() || update(), SETTLE_TIME);
}

/** A browser extends a selection with Shift and the arrows, but begins none. */
function selectFirstWord(): void {
  const line = reader.getState().lines.find(({ text, y }) => y >= 0 && text.trim());
  if (!line) return;
  const word = /^\s*\S{1,20}/u.exec(line.text)![0];
  reader.select({ start: line.start, end: line.start + new TextEncoder().encode(word).length });
}

function onKey(event: KeyboardEvent): void {
  const { key, shiftKey } = event;
  const [all, step] = [buttons(), STEPS[key]];
  const isInText = byId('text').contains(event.target as Node);
  if (isInText) input = 'key';
  if (isInText && step && shiftKey && getSelection()?.isCollapsed) {
    selectFirstWord();
  } else if (isInText && ((key === 'Tab' && !shiftKey) || key === 'ContextMenu')) {
    update();
    if (!shown) return;
    buttons()[0]!.focus();
  } else if (shown && step && hasFocus()) {
    all.at((all.indexOf(event.target as HTMLButtonElement) + step) % all.length)!.focus();
  } else if (shown && key === 'Escape') {
    hide();
    reader.select(null);
    run('close_menu');
  } else {
    return;
  }
  event.preventDefault();
  event.stopPropagation();
}

export function setUpMenu(): void {
  const [menu, text] = [byId('menu'), byId('text')];
  onChange(() => (shown ? update() : updateSoon()));
  document.addEventListener('selectionchange', () => {
    // The event can come after the Tab that has moved into the menu.
    if (pressed !== 'menu' && isForSelection && !hasFocus()) hide();
    updateSoon();
  });
  text.addEventListener('pointerdown', ({ pointerType }) => {
    [input, pressed] = [pointerType, 'text'];
    hide();
  });
  menu.addEventListener('pointerdown', () => (pressed = 'menu'));
  // Or the press would take the selection and the focus.
  menu.addEventListener('mousedown', (event) => event.preventDefault());
  // A long press may end with none of the pointer events.
  for (const type of ['pointerup', 'pointercancel', 'contextmenu', 'blur']) {
    addEventListener(type, () => {
      pressed = undefined;
      updateSoon();
    });
  }
  host.setOptions({ onFrame: () => shown && host.driver?.engine.is_moving() && hide() });
  addEventListener('keydown', onKey, { capture: true });
  addEventListener('close', updateSoon, { capture: true });
}
