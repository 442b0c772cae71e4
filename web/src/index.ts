import { checkElement } from './lifetime.js';
import { readerOf } from './reader/api.js';
import { type HostEvent, ReaderHost } from './reader/host.js';
import { serveSpeech } from './reader/speech.js';
import type { Mode, Reader, ReaderOptions } from './types.js';

export { pinchZoom, type PinchZoomOptions } from './lite.js';
export type { TraceEvent } from './dom-input.js';
export type * from './mark-types.js';
export type * from './types.js';

/** Options of the `create…` functions, each of which implies its mode. */
export type CreateOptions = Omit<ReaderOptions, 'mode'>;

// The type names of pinch-type, so that its TypeScript programs compile.
export type { CreateOptions as PinchTypeOptions, CreateOptions as ScrollMorphOptions };
export type { CreateOptions as PinchMorphOptions, CreateOptions as PinchLensOptions, Reader as EffectInstance };

/** Fills `element` with text of one size, which a pinch changes. */
export function createPinchType(element: HTMLElement, options?: CreateOptions): Reader {
  return create('type', element, options);
}

/** Fills `element` with a fisheye: lines are large in the middle and small at the edges. It ignores pinches. */
export function createScrollMorph(element: HTMLElement, options?: CreateOptions): Reader {
  return create('morph', element, options);
}

/** Fills `element` with a fisheye whose sizes a pinch scales together. */
export function createPinchMorph(element: HTMLElement, options?: CreateOptions): Reader {
  return create('pinch-morph', element, options);
}

/** Fills `element` with text in which the words near a pinch grow, and relax when it ends. */
export function createPinchLens(element: HTMLElement, options?: CreateOptions): Reader {
  return create('lens', element, options);
}

function create(mode: Mode, element: HTMLElement, options?: CreateOptions): Reader {
  checkElement(element);
  const host = new ReaderHost(element, { ...options, mode });
  serveSpeech(host);
  host.listen(confirmLinks);
  return readerOf(host);
}

/** A link in a note's sheet is only drawn, so the browser has not shown where it leads. */
function confirmLinks(request: HostEvent): void {
  if (typeof request === 'string' || !('open_link' in request)) return;
  if (confirm(`Open this link?\n\n${request.open_link}`)) open(request.open_link, '_blank', 'noreferrer');
}
