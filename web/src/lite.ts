/** Options of {@link pinchZoom}. Sizes are CSS pixels. */
export interface PinchZoomOptions {
  /** The element whose font size changes. Default: the root element. */
  target?: HTMLElement;
  /** Default: 12. */
  min?: number;
  /** Default: 32. */
  max?: number;
  /** The size that is set at once. Default: 16. */
  initial?: number;
  /** The size moves in steps of this much, one to a wheel notch. Default: 1. */
  step?: number;
  /** Called after each change of size. */
  onZoom?: (size: number) => void;
}

/** Wheel events closer together than this (ms) hold on to the same character. */
const WHEEL_GESTURE_GAP = 400;
/** The wheel travel (px) that makes one step. No single event counts for more. */
const WHEEL_STEP = 10;

/**
 * Resizes an element's ordinary DOM text on a pinch or ctrl-wheel, and scrolls so that the text under the
 * fingers stays there. Returns a function that stops it.
 */
export function pinchZoom(options: PinchZoomOptions = {}): () => void {
  const { target = document.documentElement, min = 12, max = 32, initial = 16, step = 1, onZoom } = options;
  if (![min, max, initial, step].every((value) => Number.isFinite(value) && value > 0) || min > max) {
    throw new RangeError('pinchZoom: min, max, initial and step must be positive, with min <= max');
  }
  const { style } = target;
  const { touchAction } = style;
  const listeners = new AbortController();
  const listening = { passive: false, signal: listeners.signal };
  const limit = (value: number): number => Math.min(max, Math.max(min, value));

  let size = limit(initial);
  // The size before rounding to a step, so that small movements add up.
  let exactSize = size;
  let spread = 0;
  let lastWheelTime = -Infinity;
  let follow: (y: number) => void;

  function zoom(wanted: number, y: number): void {
    const previous = size;
    exactSize = limit(wanted);
    size = exactSize === wanted ? limit(initial + Math.round((wanted - initial) / step) * step) : exactSize;
    style.fontSize = `${size}px`;
    follow(y);
    if (size !== previous) onZoom?.(size);
  }

  function onTouch(event: TouchEvent): void {
    const [a, b, third] = event.touches;
    const previous = event.type === 'touchmove' ? spread : 0;
    spread = 0;
    if (!a || !b || third) return;
    if (event.cancelable) event.preventDefault();
    spread = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    const y = (a.clientY + b.clientY) / 2;
    if (previous) zoom((exactSize * spread) / previous, y);
    else follow = holdText(target, (a.clientX + b.clientX) / 2, y);
  }

  function onWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) {
      lastWheelTime = -Infinity;
      return;
    }
    event.preventDefault();
    if (event.timeStamp - lastWheelTime > WHEEL_GESTURE_GAP) follow = holdText(target, event.clientX, event.clientY);
    lastWheelTime = event.timeStamp;
    const steps = event.deltaMode ? event.deltaY : event.deltaY / WHEEL_STEP;
    zoom(exactSize - step * Math.max(-1, Math.min(1, steps)), event.clientY);
  }

  style.fontSize = `${size}px`;
  style.touchAction = 'pan-x pan-y';
  for (const type of ['touchstart', 'touchmove', 'touchend', 'touchcancel'] as const) {
    target.addEventListener(type, onTouch, listening);
  }
  target.addEventListener('wheel', onWheel, listening);
  return () => {
    listeners.abort();
    style.touchAction = touchAction;
  };
}

/** Takes hold of the character at a point. The result scrolls that character to a given client y. */
function holdText(target: HTMLElement, x: number, y: number): (y: number) => void {
  const caret = document.caretPositionFromPoint?.(x, y);
  const legacyCaret = caret ? null : document.caretRangeFromPoint?.(x, y);
  const node = caret?.offsetNode ?? legacyCaret?.startContainer;
  let held: Range | Element = document.elementFromPoint(x, y) ?? target;
  let scroller: Element | null = held;
  if (node instanceof Text && node.length && target.contains(node)) {
    const offset = Math.min(caret?.offset ?? legacyCaret?.startOffset ?? 0, node.length - 1);
    held = new Range();
    held.setStart(node, offset);
    held.setEnd(node, offset + 1);
    scroller = node.parentElement;
  }
  const middle = (): number => {
    const box = held.getBoundingClientRect();
    return box.top + box.height / 2;
  };
  const gap = middle() - y;
  return (to) => {
    // Looked up each time, since a box may begin to overflow as its text grows.
    let box = scroller;
    while (box && !(box.scrollHeight > box.clientHeight && /auto|scroll/.test(getComputedStyle(box).overflowY))) {
      box = box.parentElement;
    }
    // The body's overflow belongs to the window unless the root element has one of its own.
    const bodyIsWindow = box === document.body && getComputedStyle(document.documentElement).overflowY === 'visible';
    (box && !bodyIsWindow ? box : window).scrollBy({ top: middle() - gap - to, behavior: 'instant' });
  };
}
