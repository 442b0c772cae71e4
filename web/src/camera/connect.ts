import { checkElement, guarded, type Surface } from '../lifetime.js';
import type { CameraEngine } from './engine.js';
import type { CameraOptions } from './options.js';
import { Session, type Subject } from './session.js';
import type { Camera, CameraMoves, CameraState, MoveOptions, StateOptions } from './types.js';

/** How many arguments each move takes before its options. */
const MOVE_ARGUMENTS: Record<keyof CameraMoves, number> = {
  moveTo: 1,
  panBy: 1,
  panTo: 1,
  panSteps: 2,
  zoomBy: 1,
  zoomTo: 1,
  zoomSteps: 1,
  zoomToShare: 1,
  zoomToSlider: 1,
  rotateBy: 1,
  rotateTo: 1,
  pin: 3,
  fit: 1,
  fitContent: 0,
  reset: 0,
};

export const MOVE_NAMES = Object.keys(MOVE_ARGUMENTS) as (keyof CameraMoves)[];

/** A camera, and the ways to its engine. */
export interface Connection<Engine> {
  camera: Camera;
  /** Aborts when the camera is destroyed. */
  signal: AbortSignal;
  /** To read from. It throws until the engine has loaded, as does `run`. */
  engine: () => Engine;
  /** Changes the engine, and reports what came of it. */
  run: <T>(action: (engine: Engine) => T) => T;
  /** As `run`, but it waits its turn, and does nothing once the camera is destroyed. */
  whenLoaded: (action: (engine: Engine) => void) => void;
}

export function connect<Engine extends CameraEngine>(
  element: Surface,
  options: CameraOptions,
  subject: Subject<Engine>,
): Connection<Engine> {
  checkElement(element);
  subject.check(options);
  const life = new AbortController();
  const waiting: ((engine: Engine) => void)[] = [];
  let startOptions = { ...options };
  let session: Session<Engine> | undefined;
  let lastState: CameraState | undefined;

  const ready = subject.load().then((makeEngine) => {
    if (life.signal.aborted) return;
    const started = (session = new Session(subject, makeEngine, element, startOptions, life.signal));
    for (const action of waiting.splice(0)) if (session) guarded(() => started.run(action));
  });

  function whenLoaded(action: (engine: Engine) => void): void {
    if (session) session.run(action);
    else if (!life.signal.aborted) waiting.push(action);
  }

  function loaded(): Session<Engine> {
    if (session) return session;
    throw new Error(
      `pinchread: the ${subject.name} ${life.signal.aborted ? 'is destroyed' : 'has not loaded: await `ready`'}`,
    );
  }

  const engine = (): Engine => loaded().engine;

  function getState(options?: StateOptions): CameraState {
    if (options?.units === 'content') return engine().content_state();
    return session?.engine.state() ?? { x: 0, y: 0, zoom: 1, rotation: 0, ...(lastState ?? startOptions.home) };
  }

  function move(name: keyof CameraMoves, values: unknown[]): void {
    const options = { ...(values[MOVE_ARGUMENTS[name]] as MoveOptions | undefined) };
    whenLoaded((engine) => engine.apply(name, values, options));
  }

  const moves = Object.fromEntries(MOVE_NAMES.map((name) => [name, (...values: unknown[]) => move(name, values)]));
  // Plain functions, so that they can be destructured or held in a framework's reactive proxy.
  const camera = Object.freeze<Camera>({
    ...(moves as Record<keyof CameraMoves, () => void>),
    ready,
    getState,
    getView: () => engine().view(),
    toWorld: (point) => engine().point(point, true),
    toScreen: (point) => engine().point(point, false),
    vectorToWorld: (vector) => engine().vector(vector, true),
    vectorToScreen: (vector) => engine().vector(vector, false),
    rectToWorld: (rect) => engine().rect(rect, true),
    rectToScreen: (rect) => engine().rect(rect, false),
    isVisible: (rect) => engine().is_visible(rect),
    stop: () => whenLoaded((engine) => engine.stop()),
    save: () => engine().save(),
    restore: (saved) =>
      whenLoaded((engine) => {
        engine.restore(saved);
        loaded().options = { ...loaded().options, yUp: saved.yUp };
      }),
    setOptions(changes) {
      subject.check(changes);
      if (session) session.setOptions(changes);
      else startOptions = { ...startOptions, ...changes };
    },
    destroy() {
      lastState = getState();
      session = undefined;
      life.abort();
    },
  });
  return { camera, signal: life.signal, engine, run: (action) => loaded().run(action), whenLoaded };
}
