/** One line of the engine's trace format. */
export interface TraceEvent {
  t: number;
  type: 'down' | 'move' | 'up' | 'cancel' | 'wheel' | 'pinch' | 'key' | 'keyup' | 'resize' | 'blur';
  [field: string]: string | number | boolean;
}

/** Safari's pinch. Its scale and its rotation, in degrees, count from the start of the gesture. */
interface GestureEvent extends MouseEvent {
  scale: number;
  rotation?: number;
}

export type Listen = <E extends Event>(type: string, listener: (event: E) => void, target?: EventTarget) => void;

const WHEEL_UNITS = ['pixel', 'line', 'page'];

/** Adds listeners, to `element` unless told otherwise, that last until `signal` aborts. */
export function listenOn(element: Element, signal: AbortSignal, capture = false): Listen {
  return (type, listener, target = element) =>
    target.addEventListener(type, listener as EventListener, { signal, capture, passive: false });
}

/** The event's place inside the element's border, in its own pixels, which an ancestor's transform may have scaled. */
export function place(element: Element, event: MouseEvent): { t: number; x: number; y: number } {
  const box = element.getBoundingClientRect();
  const { clientLeft, clientTop, clientWidth, clientHeight } = element;
  // SVG elements have no offset size.
  const { offsetWidth = clientWidth + 2 * clientLeft, offsetHeight = clientHeight + 2 * clientTop } =
    element as Partial<HTMLElement>;
  // Offset sizes are rounded, so a difference of less than a pixel is no transform.
  const unscale = (own: number, shown: number): number => (Math.abs(own - shown) < 1 ? 1 : own / shown);
  return {
    t: event.timeStamp,
    x: (event.clientX - box.left) * unscale(offsetWidth, box.width) - clientLeft,
    y: (event.clientY - box.top) * unscale(offsetHeight, box.height) - clientTop,
  };
}

/** Translates wheels and trackpad pinches. `send` says whether the engine used the event. */
export function forwardWheel(element: Element, listen: Listen, send: (event: TraceEvent) => boolean): void {
  let before = { scale: 1, rotation: 0 };

  listen('wheel', (event: WheelEvent) => {
    // Firefox converts lines to pixels unless the mode is read first.
    const unit = WHEEL_UNITS[event.deltaMode] ?? 'pixel';
    const { deltaX: dx, deltaY: dy, ctrlKey: ctrl, metaKey: meta, shiftKey: shift } = event;
    const notch = unit === 'pixel' && isNotch(event);
    if (send({ ...place(element, event), type: 'wheel', dx, dy, unit, ctrl, meta, shift, notch })) {
      event.preventDefault();
    }
  });

  // Always cancelled, or Safari zooms the page.
  listen('gesturestart', (event) => {
    event.preventDefault();
    before = { scale: 1, rotation: 0 };
  });
  listen('gesturechange', (event: GestureEvent) => {
    event.preventDefault();
    const { scale, rotation = 0 } = event;
    if (!(scale > 0)) return;
    const turn = ((rotation - before.rotation) * Math.PI) / 180;
    send({ ...place(element, event), type: 'pinch', scale: scale / before.scale, rotation: turn });
    before = { scale, rotation };
  });
}

/**
 * Tells a mouse wheel from a trackpad, which no standard property does. The legacy delta counts 120 to a notch;
 * for a trackpad it is three times the pixels.
 */
function isNotch(event: WheelEvent & { wheelDeltaY?: number }): boolean {
  const { deltaY, wheelDeltaY = 0 } = event;
  return Math.abs(deltaY) >= 30 && wheelDeltaY !== 0 && wheelDeltaY % 120 === 0 && wheelDeltaY !== -3 * deltaY;
}
