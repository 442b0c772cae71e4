import { borrowStyle, checkElement, guarded, onNextFrame, type Surface } from '../lifetime.js';
import type { GestureStep, Thresholds, ZoomSettings } from '../messages/camera.js';
import { loadClasses } from './engine.js';
import { forwardPointers } from './input.js';

/** `delta`, `scale` and `rotation` count from the gesture before. Velocities are pixels a millisecond. */
export type Gesture = GestureStep & {
  /** The bounded zoom, after this gesture. */
  zoom: number;
};

export interface GestureOptions extends ZoomSettings, Thresholds {}

export interface GestureWatcher {
  readonly ready: Promise<void>;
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

  const ready = loadClasses().then(({ WasmGestures }) => {
    if (signal.aborted) return;
    const engine = new WasmGestures({ ...options });
    signal.addEventListener('abort', () => engine.free());
    borrowStyle(element, 'touch-action', signal)('none');

    const requestFrame = onNextFrame(signal, (time) => report(engine.advance(time)));
    function report(gestures: [GestureStep, number][]): void {
      if (engine.needs_frame()) requestFrame();
      for (const [step, zoom] of gestures) if (!signal.aborted) guarded(() => onGesture({ ...step, zoom }));
    }
    forwardPointers(element, signal, (event) => {
      const gestures = engine.handle(event);
      report(gestures);
      // Only a zooming wheel loses its usual effect.
      return gestures.some(([{ type }]) => type === 'zoom');
    });
  });
  return Object.freeze({ ready, destroy: () => life.abort() });
}
