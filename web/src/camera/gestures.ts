import { loadClasses } from './engine.js';
import { borrowStyle, checkElement, guarded, onNextFrame, type Surface } from './host.js';
import { forwardPointers } from './input.js';
import type { CameraSettings } from './options.js';
import type { LongPress, Point, Swipe, Tap } from './types.js';

/** `delta`, `scale` and `rotation` count from the gesture before. Velocities are pixels a millisecond. */
export type Gesture = {
  /** The bounded zoom, after this gesture. */
  zoom: number;
} & (
  | Tap
  | LongPress
  | Swipe
  | { type: 'press' | 'pinchstart'; point: Point }
  | { type: 'drag'; point: Point; delta: Point }
  | { type: 'release'; velocity: Point }
  | { type: 'pinchend' }
  | { type: 'zoom'; point: Point; scale: number; rotation: number }
  | {
      type: 'pinch';
      point: Point;
      delta: Point;
      scale: number;
      rotation: number;
      totalScale: number;
      totalRotation: number;
      /** How fast the fingers are spreading. */
      velocity: number;
    }
);

export interface GestureOptions extends Pick<
  CameraSettings,
  'maxZoom' | 'clickDistance' | 'tapDistance' | 'doubleTapTime' | 'longPressTime'
> {
  /** Where the bounded zoom starts. Default 1. */
  zoom?: number;
  minZoom?: number;
}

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
    function report(gestures: Gesture[]): void {
      if (engine.needsFrame()) requestFrame();
      for (const gesture of gestures) if (!signal.aborted) guarded(() => onGesture(gesture));
    }
    forwardPointers(element, signal, (event) => {
      const gestures = engine.handle(event);
      report(gestures);
      // Only a zooming wheel loses its usual effect.
      return gestures.some(({ type }) => type === 'zoom');
    });
  });
  return Object.freeze({ ready, destroy: () => life.abort() });
}
