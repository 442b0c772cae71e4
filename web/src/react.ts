import {
  createElement,
  type CSSProperties,
  forwardRef,
  type ForwardRefExoticComponent,
  type ReactElement,
  type RefAttributes,
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { type MountedReader, mountReader, type ReaderContent, renderServerText } from './component.js';
import { pinchZoom, type PinchZoomOptions } from './lite.js';
import type { Reader as ReaderHandle } from './types.js';

export { useCamera, type UseCameraResult, ZoomCanvas, type ZoomCanvasProps } from './camera/react.js';

export type UsePinchZoomOptions = Omit<PinchZoomOptions, 'target'>;

/** {@link pinchZoom} for the element that is given `ref`. */
export function usePinchZoom(options: UsePinchZoomOptions = {}): {
  fontSize: number;
  ref: (element: HTMLElement | null) => void;
} {
  const { min = 12, max = 32, initial = 16, step, onZoom } = options;
  const [target, ref] = useState<HTMLElement | null>(null);
  const [size, setSize] = useState(initial);
  const fontSize = Math.min(max, Math.max(min, size));

  // Read through a ref, since starting over on each render would cut a pinch short.
  const latest = useRef({ fontSize, onZoom });
  useEffect(() => {
    latest.current = { fontSize, onZoom };
  });
  useEffect(() => {
    if (!target) return;
    const report = (size: number): void => {
      setSize(size);
      latest.current.onZoom?.(size);
    };
    return pinchZoom({ target, min, max, step, initial: latest.current.fontSize, onZoom: report });
  }, [target, min, max, step]);

  return { fontSize, ref };
}

export interface ReaderProps extends ReaderContent {
  className?: string;
  style?: CSSProperties;
}

const subscribeToNothing = () => (): void => undefined;

/** True on a server and while hydrating. React renders again once it has run the effects, and before the next paint. */
function useIsServerRender(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
}

/** A reader in a `div`, which needs a height. Its `ref` gets the reader once it is mounted. */
export const Reader: ForwardRefExoticComponent<ReaderProps & RefAttributes<ReaderHandle | null>> =
  /* @__PURE__ */ forwardRef(function Reader({ className, style, ...props }: ReaderProps, ref) {
    const element = useRef<HTMLDivElement>(null);
    const mounted = useRef<MountedReader>(null);
    const [firstProps] = useState(props);
    const [reader, setReader] = useState<ReaderHandle | null>(null);

    useEffect(() => {
      const { reader } = (mounted.current = mountReader(element.current!, firstProps));
      setReader(reader);
      return () => reader.destroy();
    }, [firstProps]);
    useEffect(() => mounted.current?.update(props));
    useImperativeHandle<ReaderHandle | null, ReaderHandle | null>(ref, () => reader, [reader]);

    const serverText =
      useIsServerRender() &&
      renderServerText<ReactElement>(props, (attributes, children) => createElement('div', attributes, ...children));
    return createElement('div', { ref: element, className, style }, serverText);
  });
