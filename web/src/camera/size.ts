import { watchPixelRatio } from '../dom.js';
import type { Size } from '../messages/camera.js';

/** The engine's limits on a side in device pixels, and on the pixel ratio. */
const MAX_SIDE = 16_384;
const MIN_SCALE = 0.1;
const MAX_SCALE = 16;

/** The size inside the border. Unlike the bounding box it ignores transforms, and unlike clientWidth it has fractions. */
export function measure(element: Element): Size {
  const style = getComputedStyle(element);
  const pixels = (name: string): number => parseFloat(style.getPropertyValue(name)) || 0;
  const side = (name: string, start: string, end: string): number => {
    if (element.getClientRects().length === 0) return 0;
    const extra =
      style.boxSizing === 'border-box'
        ? -pixels(`border-${start}-width`) - pixels(`border-${end}-width`)
        : pixels(`padding-${start}`) + pixels(`padding-${end}`);
    return Math.min(Math.max(pixels(name) + extra, 0), MAX_SIDE / MIN_SCALE);
  };
  const width = side('width', 'left', 'right');
  const height = side('height', 'top', 'bottom');
  const scale = Math.min(devicePixelRatio, MAX_SCALE, MAX_SIDE / Math.max(width, height));
  return { width, height, scale: Math.max(scale, MIN_SCALE) };
}

export function watchSize(element: Element, signal: AbortSignal, onChange: () => void): void {
  const observer = new ResizeObserver(onChange);
  observer.observe(element, { box: 'border-box' });
  signal.addEventListener('abort', () => observer.disconnect());
  watchPixelRatio(signal, onChange);
}
