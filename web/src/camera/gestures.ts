import { borrowFocus, borrowStyle, checkElement, guarded, onNextFrame, type Surface } from '../lifetime.js';
import type { GestureStep, Thresholds, ZoomSettings } from '../messages/camera.js';
import { loadClasses } from './engine.js';
import { forwardPointers, listenOutsideFields, readKey } from './input.js';

/** A key goes down while the element has the focus. */
interface KeyPress {
  type: 'key';
  /** As `KeyboardEvent.key`. */
  key: string;
  ctrl: boolean;
  meta: boolean;
  shift: boolean;
  alt: boolean;
}

/** `delta`, `scale` and `rotation` count from the gesture before. Velocities are pixels a millisecond. */
export type Gesture = (GestureStep | KeyPress) & {
  /** The bounded zoom, after this gesture. */
  zoom: number;
};

export interface GestureOptions extends ZoomSettings, Thresholds {
  /** Whether keys are reported, for which the element is made focusable. Default on. */
  keys?: boolean;
}

export interface GestureWatcher {
  readonly ready: Promise<void>;
  /** Sets the zoom that the next gesture goes on from, within the range. Nothing is reported. */
  setZoom(zoom: number): void;
  destroy(): void;
}

/** Reports the gestures on `element`, with no camera. */
export function watchGestures(
  element: Surface,
  onGesture: (gesture: Gesture) => void,
  options: GestureOptions = {},
): GestureWatcher {
  checkElement(element);
  if (typeof onGesture !== 'function') throw new TypeError('pinchread: the second argument must be a function');
  const life = new AbortController();
  const { signal } = life;
  const startOptions = { ...options };
  let useZoom = (zoom: number): unknown => (startOptions.zoom = zoom);

  const ready = loadClasses().then(({ WasmGestures }) => {
    if (signal.aborted) return;
    const engine = new WasmGestures(startOptions);
    signal.addEventListener('abort', () => engine.free());
    useZoom = (zoom) => signal.aborted || engine.set_zoom(zoom);
    borrowStyle(element, 'touch-action', signal)('none');

    const requestFrame = onNextFrame(signal, (time) => report(engine.advance(time)));
    function report(gestures: [GestureStep | KeyPress, number][]): void {
      if (engine.needs_frame()) requestFrame();
      for (const [step, zoom] of gestures) if (!signal.aborted) guarded(() => onGesture({ ...step, zoom }));
    }
    forwardPointers(element, signal, (event) => {
      const gestures = engine.handle(event, element.clientWidth, element.clientHeight);
      report(gestures);
      // Only a zooming wheel loses its usual effect.
      return gestures.some(([{ type }]) => type === 'zoom');
    });
    if (startOptions.keys === false) return;
    borrowFocus(element, signal)(true);
    listenOutsideFields(element, signal)('keydown', (event: KeyboardEvent) => {
      const key = readKey(event);
      if (key) report([[{ type: 'key', ...key, alt: event.altKey }, engine.zoom()]]);
    });
  });

  function setZoom(zoom: number): void {
    if (!Number.isFinite(zoom)) throw new TypeError('pinchread: zoom: must be a finite number');
    useZoom(zoom);
  }
  return Object.freeze({ ready, setZoom, destroy: () => life.abort() });
}
