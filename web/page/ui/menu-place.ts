import type { Menu } from '../../src/messages/reader.js';

/** The room (px) left beside the text, and at the sides of the screen. */
const GAP = 8;
const EDGE = 4;
/** The room that a phone's selection handles take, and its own menu. That goes above the text if it fits, else below. */
const HANDLES = 34;
const CALLOUT = 64;

/** The top left corner for a menu of this size. `isBySystem` is for a selection that has a phone's handles and menu. */
export function placeMenu(
  { x0, y0, x1, y1 }: NonNullable<Menu['rect']>,
  { width, height }: DOMRect,
  safe: DOMRect,
  isBySystem: boolean,
): [x: number, y: number] {
  const calloutIsBelow = y0 - safe.top < CALLOUT + GAP;
  const tops = isBySystem
    ? [y1 + HANDLES + (calloutIsBelow ? CALLOUT : 0), y0 - CALLOUT - GAP - height]
    : [y0 - GAP - height, y1 + GAP];
  const [highest, lowest] = [safe.top + EDGE, safe.bottom - EDGE - height];
  const x = Math.max(safe.left + EDGE, Math.min((x0 + x1 - width) / 2, safe.right - EDGE - width));
  // Over a selection that fills the screen, the system's is in the middle and the handles at the ends.
  return [x, tops.find((top) => top >= highest && top <= lowest) ?? highest + 0.75 * (lowest - highest)];
}
