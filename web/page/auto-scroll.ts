import { byId } from './elements.js';
import { closePanel } from './panels.js';
import { focusText, onChange, reader } from './reader.js';

/** In lines a minute. */
const SPEEDS = [6, 9, 12, 16, 20, 24, 30, 40, 55, 80, 120];

let step = SPEEDS.indexOf(24);

const isScrolling = (): boolean => reader.getState().autoScroll > 0;

function scroll(linesPerMinute: number): void {
  reader.setAutoScroll(linesPerMinute);
  byId('speed').textContent = `${SPEEDS[step]} lines a minute`;
  byId('scrolling').hidden = linesPerMinute === 0;
}

export function toggleAutoScroll(): void {
  closePanel();
  focusText();
  scroll(isScrolling() ? 0 : SPEEDS[step]!);
}

export function stepSpeed(direction: 1 | -1): void {
  if (!isScrolling()) return;
  step = Math.min(SPEEDS.length - 1, Math.max(0, step + direction));
  scroll(SPEEDS[step]!);
}

export function setUpAutoScroll(): void {
  onChange(({ autoScroll }) => (byId('scrolling').hidden = autoScroll === 0));
}
