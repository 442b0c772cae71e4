import {
  createElement,
  forwardRef,
  type ForwardRefExoticComponent,
  type HTMLAttributes,
  type RefAttributes,
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
} from 'react';
import { createCamera } from '../camera.js';
import type { Camera, CameraOptions, CameraState, CameraView, ZoomCanvasElement } from '../camera.js';
import { ignoreFailure, isSameState, settingsOf } from './component.js';
import { CALLBACKS, SETTING_KINDS } from './options.js';

function optionsOf(props: CameraOptions): CameraOptions {
  return { ...settingsOf(props), ...Object.fromEntries(Object.values(CALLBACKS).map((name) => [name, props[name]])) };
}

export interface UseCameraResult {
  /** For the element that the camera takes its input and size from. */
  ref: (element: HTMLElement | SVGElement | null) => void;
  /** Both are null until the camera has loaded. The view is new for each frame in which it changes. */
  camera: Camera | null;
  view: CameraView | null;
}

/** {@link createCamera} for the element that is given `ref`. */
export function useCamera(options: CameraOptions = {}): UseCameraResult {
  const [element, ref] = useState<HTMLElement | SVGElement | null>(null);
  const [loaded, setLoaded] = useState<Omit<UseCameraResult, 'ref'>>({ camera: null, view: null });
  const current = useRef<Camera>(null);

  useEffect(() => {
    if (!element) return;
    const camera = (current.current = createCamera(element));
    return () => {
      camera.destroy();
      setLoaded({ camera: null, view: null });
    };
  }, [element]);
  useEffect(() => {
    const camera = current.current;
    camera?.setOptions({
      ...optionsOf(options),
      onFrame(view) {
        setLoaded({ camera, view });
        options.onFrame?.(view);
      },
    });
  });

  return { ref, ...loaded };
}

export interface ZoomCanvasProps extends CameraOptions, Omit<HTMLAttributes<HTMLElement>, keyof CameraOptions> {
  /** Controls the camera: it goes back to this unless `onStateChange` is followed. */
  state?: CameraState | null;
  /** Where a camera that is not controlled starts. */
  defaultState?: Partial<CameraState>;
  /** Called once the camera has loaded and with each change, unless that is to `state`. */
  onStateChange?: (state: CameraState) => void;
}

/** A `<zoom-canvas>`, which needs a height. Its `ref` gets the element, which has the camera's methods. */
export const ZoomCanvas: ForwardRefExoticComponent<ZoomCanvasProps & RefAttributes<ZoomCanvasElement>> =
  /* @__PURE__ */ forwardRef<ZoomCanvasElement, ZoomCanvasProps>(function ZoomCanvas(props, ref) {
    const { state, defaultState, onStateChange, className, ...rest } = props;
    const element = useRef<ZoomCanvasElement>(null);
    const latest = useRef({ state, onStateChange });
    const start = useRef(defaultState);
    // Set in the same batch as the parent's state. The camera itself may be a frame ahead of both.
    const [reported, setReported] = useState<CameraState>();
    useImperativeHandle(ref, () => element.current!, []);

    useEffect(() => {
      const canvas = element.current!;
      const life = new AbortController();
      const report = (state: CameraState): void => {
        if (life.signal.aborted) return;
        setReported(state);
        if (!isSameState(state, latest.current.state)) latest.current.onStateChange?.(state);
      };
      canvas.addEventListener('camerachange', ({ detail }) => report(detail.state), { signal: life.signal });
      canvas.ready.then(() => report(canvas.getState()), ignoreFailure);
      if (start.current) canvas.moveTo(start.current);
      start.current = undefined;
      return () => life.abort();
    }, []);
    useEffect(() => {
      latest.current = { state, onStateChange };
      element.current!.setOptions(optionsOf(rest));
      if (state && !isSameState(state, reported)) element.current!.moveTo(state, { ignoreLimits: true });
    });

    const isOption = (name: string): boolean =>
      name in SETTING_KINDS || Object.values<string>(CALLBACKS).includes(name);
    const attributes = Object.fromEntries(Object.entries(rest).filter(([name]) => !isOption(name)));
    // React 18 does not translate className for a custom element.
    // By the time that it hydrates, the element has added its own styles and tabindex.
    return createElement('zoom-canvas', {
      ...attributes,
      class: className,
      ref: element,
      suppressHydrationWarning: true,
    });
  });
