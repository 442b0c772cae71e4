import { listenOn, place } from '../dom-input.js';
import type { Engine } from './engine.js';
import type { Ends } from './layer-selection.js';
import { extentOf } from './passage-view.js';
import type { TextLayer } from './text-layer.js';

/** How long (ms) a selection waits at an edge before the page turns, and before it turns once more. */
const FIRST_WAIT = 600;
const LATER_WAIT = 1500;
/** A mouse this near (px) the side of the view is at the page's edge. */
const SIDE = 8;

/** Turns the page when a selection is dragged to its edge, and carries the selection over. */
export function turnAtEdges(
  layer: TextLayer,
  engine: Engine,
  turnPage: (by: number) => void,
  signal: AbortSignal,
): void {
  const listen = listenOn(layer.element, signal);
  let pointer = '';
  let isDragging = false;
  let isRightToLeft = false;
  let before: Ends | undefined;
  let [direction, timer] = [0, 0];

  function turn(): void {
    if (!layer.carrySelection(direction)) return aim(0);
    turnPage(direction);
    if (isDragging) timer = setTimeout(turn, LATER_WAIT);
    else aim(0);
  }

  function aim(by: number): void {
    if (by === direction) return;
    clearTimeout(timer);
    direction = by;
    if (by) timer = setTimeout(turn, FIRST_WAIT);
  }

  function setDragging(is: boolean): void {
    if (!isDragging && !is) return;
    // The browser would scroll the DOM text under a mouse at the edge.
    layer.setLocked((isDragging = is));
    aim(0);
  }

  function followMouse(event: PointerEvent): void {
    const [first, last] = [layer.pages[0], layer.pages.at(-1)];
    if (!isDragging || !first || !last) return;
    if (!event.buttons) return setDragging(false);
    const { x, y } = place(layer.element, event);
    const width = layer.element.clientWidth;
    // From -1 at the side where reading starts to 1 at the other.
    const along = (x / width - 0.5) * (isRightToLeft ? -2 : 2);
    const [isAtSide, isSingle] = [x < SIDE || x > width - SIDE, first === last];
    if (y > extentOf(last).bottom && (isSingle || along > 0)) aim(1);
    else if (y < extentOf(first).top && (isSingle || along < 0)) aim(-1);
    else aim(isAtSide ? Math.sign(along) : 0);
  }

  /** A phone's selection handles send no pointer events, so all there is to go by is an end that has moved. */
  function followHandles(): void {
    const [earlier, now] = [before, (before = layer.ends())];
    if (isDragging || String(earlier) === String(now)) return;
    const moved = now?.filter((end) => !earlier?.includes(end)) ?? [];
    const [first, last] = [layer.pages[0]?.[0], layer.pages.at(-1)?.at(-1)];
    if (pointer !== 'touch' || moved.length !== 1 || !first || !last) return aim(0);
    const isLater = moved[0] === Math.max(...now!);
    aim(isLater ? Number(moved[0]! >= last.end) : -Number(moved[0]! <= first.start));
  }

  /** Chromium looks for the next line straight below, and so never leaves the first of two pages. */
  function crossGutter(event: KeyboardEvent): void {
    const [last, next] = [layer.pages[0]?.at(-1), layer.pages[1]?.[0]];
    if (event.key !== 'ArrowDown' || !event.shiftKey || !last || !next) return;
    const [anchor = 0, focus = -1] = layer.ends() ?? [];
    if (focus < last.start || focus > next.start) return;
    event.preventDefault();
    layer.select({ start: anchor, end: next.end });
  }

  listen('pointerdown', (event: PointerEvent) => {
    pointer = event.pointerType;
    aim(0);
    setDragging(pointer === 'mouse' && event.button === 0 && layer.pages.length > 0);
    if (isDragging) isRightToLeft = engine.about().rightToLeft;
  });
  listen('pointermove', followMouse, window);
  for (const type of ['pointerup', 'pointercancel', 'blur']) listen(type, () => setDragging(false), window);
  listen('keydown', crossGutter, document);
  listen('selectionchange', followHandles, document);
  signal.addEventListener('abort', () => aim(0));
}
