/** One line of the engine's trace format. */
export interface TraceEvent {
  t: number;
  type: 'down' | 'move' | 'up' | 'cancel' | 'wheel' | 'pinch' | 'key' | 'resize' | 'blur';
  [field: string]: string | number | boolean;
}

/** Safari's pinch. Its scale counts from the start of the gesture. */
interface GestureEvent extends MouseEvent {
  scale: number;
}

const WHEEL_UNITS = ['pixel', 'line', 'page'];

/** Translates the DOM events on `element` for the engine. `send` says whether the engine used the event. */
export function forwardInput(element: HTMLElement, signal: AbortSignal, send: (event: TraceEvent) => boolean): void {
  const held = new Set<number>();
  let gestureScale = 1;
  let mouseHeld = false;

  function listen<E extends Event>(type: string, listener: (event: E) => void, target: EventTarget = element): void {
    target.addEventListener(type, listener as EventListener, { signal, passive: false });
  }

  /** The event's place in the element's own pixels, which an ancestor's transform may have scaled. */
  function place(event: MouseEvent): { t: number; x: number; y: number } {
    const box = element.getBoundingClientRect();
    // Offset sizes are rounded, so a difference of less than a pixel is no transform.
    const unscale = (own: number, shown: number): number => (Math.abs(own - shown) < 1 ? 1 : own / shown);
    return {
      t: event.timeStamp,
      x: (event.clientX - box.left) * unscale(element.offsetWidth, box.width),
      y: (event.clientY - box.top) * unscale(element.offsetHeight, box.height),
    };
  }

  function sendPointer(type: TraceEvent['type'], event: PointerEvent): boolean {
    return send({ ...place(event), type, id: event.pointerId, pointer: event.pointerType || 'mouse' });
  }

  function release(type: 'up' | 'cancel', event: PointerEvent): void {
    mouseHeld = false;
    if (held.delete(event.pointerId)) sendPointer(type, event);
  }

  function forgetPointers(event: Event): void {
    held.clear();
    mouseHeld = false;
    send({ t: event.timeStamp, type: 'blur' });
  }

  listen('pointerdown', (event: PointerEvent) => {
    if (event.button !== 0) return;
    const isMouse = event.pointerType === 'mouse';
    // A mouse that the engine has no use for is free to select text.
    if (!sendPointer('down', event) && isMouse) return;
    held.add(event.pointerId);
    mouseHeld = isMouse;
    // Events made by a script have no pointer to capture.
    if (event.isTrusted) element.setPointerCapture(event.pointerId);
  });
  listen('pointermove', (event: PointerEvent) => {
    if (held.has(event.pointerId) || event.pointerType === 'mouse') sendPointer('move', event);
  });
  listen('pointerleave', (event: PointerEvent) => {
    // Ends the scrollbar's hover.
    if (event.pointerType === 'mouse' && !mouseHeld) sendPointer('cancel', event);
  });
  listen('pointerup', (event: PointerEvent) => release('up', event));
  listen('pointercancel', (event: PointerEvent) => release('cancel', event));
  listen('lostpointercapture', (event: PointerEvent) => event.target === element && release('cancel', event));
  listen('selectstart', (event) => mouseHeld && event.preventDefault());
  listen('blur', forgetPointers, window);
  listen('visibilitychange', forgetPointers, document);

  listen('wheel', (event: WheelEvent) => {
    // Firefox converts lines to pixels unless the mode is read first.
    const unit = WHEEL_UNITS[event.deltaMode] ?? 'pixel';
    const ctrl = event.ctrlKey || event.metaKey;
    const notch = unit === 'pixel' && isNotch(event);
    if (send({ ...place(event), type: 'wheel', dx: event.deltaX, dy: event.deltaY, unit, ctrl, notch })) {
      event.preventDefault();
    }
  });

  // Always cancelled, or Safari zooms the page.
  listen('gesturestart', (event) => {
    event.preventDefault();
    gestureScale = 1;
  });
  listen('gesturechange', (event: GestureEvent) => {
    event.preventDefault();
    if (!(event.scale > 0)) return;
    send({ ...place(event), type: 'pinch', scale: event.scale / gestureScale, rotation: 0 });
    gestureScale = event.scale;
  });

  listen('keydown', (event: KeyboardEvent) => {
    const extendsSelection = event.shiftKey && /^(Arrow|Page|Home|End)/.test(event.key);
    if (event.altKey || event.defaultPrevented || extendsSelection || event.target instanceof HTMLButtonElement) return;
    const ctrl = event.ctrlKey || event.metaKey;
    if (send({ t: event.timeStamp, type: 'key', key: event.key, ctrl, shift: event.shiftKey })) event.preventDefault();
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
