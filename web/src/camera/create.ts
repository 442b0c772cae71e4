import { type CameraEngine, loadClasses } from './engine.js';
import { checkElement, guarded, type Surface } from './host.js';
import { type CameraOptions, checkOptions } from './options.js';
import { Session } from './session.js';
import type { Camera, CameraMoves, CameraState } from './types.js';

/** The engine's names for each move's arguments. Its options follow them. */
const MOVE_ARGUMENTS: Record<keyof CameraMoves, string[]> = {
  moveTo: ['state'],
  panBy: ['delta'],
  panTo: ['point'],
  panSteps: ['right', 'down'],
  zoomBy: ['ratio'],
  zoomTo: ['zoom'],
  zoomSteps: ['steps'],
  zoomToShare: ['share'],
  zoomToSlider: ['position'],
  rotateBy: ['rotation'],
  rotateTo: ['rotation'],
  pin: ['content', 'view', 'zoom'],
  fit: ['rect'],
  fitContent: [],
  reset: [],
};

export const MOVE_NAMES = Object.keys(MOVE_ARGUMENTS) as (keyof CameraMoves)[];

/** A camera that takes its input and size from `element`. It draws nothing: do that in `onFrame`. */
export function createCamera(element: Surface, options: CameraOptions = {}): Camera {
  checkElement(element);
  checkOptions(options);
  const life = new AbortController();
  const waiting: ((session: Session) => void)[] = [];
  let startOptions = { ...options };
  let session: Session | undefined;
  let lastState: CameraState | undefined;

  const ready = loadClasses().then(({ WasmCamera }) => {
    if (life.signal.aborted) return;
    const started = (session = new Session(WasmCamera, element, startOptions, life.signal));
    for (const action of waiting.splice(0)) if (session) guarded(() => action(started));
  });

  function whenLoaded(action: (session: Session) => void): void {
    if (session) action(session);
    else if (!life.signal.aborted) waiting.push(action);
  }

  function engine(): CameraEngine {
    if (session) return session.engine;
    throw new Error(`pinchread: the camera ${life.signal.aborted ? 'is destroyed' : 'has not loaded: await `ready`'}`);
  }

  function getState(): CameraState {
    return session?.engine.state() ?? { x: 0, y: 0, zoom: 1, rotation: 0, ...(lastState ?? startOptions.home) };
  }

  function move(name: keyof CameraMoves, values: unknown[]): void {
    const names = MOVE_ARGUMENTS[name];
    const named = Object.fromEntries(names.map((name, index) => [name, values[index]]));
    const fields = { ...(values[names.length] as object | undefined), ...named };
    whenLoaded((session) => session.run((engine) => engine.apply(name, fields)));
  }

  const moves = Object.fromEntries(MOVE_NAMES.map((name) => [name, (...values: unknown[]) => move(name, values)]));
  // Plain functions, so that they can be destructured or held in a framework's reactive proxy.
  return Object.freeze<Camera>({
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
    isVisible: (rect) => engine().isVisible(rect),
    stop: () => whenLoaded((session) => session.run((engine) => engine.stop())),
    save: () => engine().save(),
    restore: (saved) =>
      whenLoaded((session) =>
        session.run((engine) => {
          engine.restore(saved);
          session.options = { ...session.options, yUp: saved.yUp };
        }),
      ),
    setOptions(changes) {
      checkOptions(changes);
      if (session) session.setOptions(changes);
      else startOptions = { ...startOptions, ...changes };
    },
    destroy() {
      lastState = getState();
      session = undefined;
      life.abort();
    },
  });
}
