// The faces that ship with the package. Each style comes as a small Latin file, and as a fuller one that adds
// Latin Extended, Vietnamese, Greek and Cyrillic. A face is named by a number: its family's `regular` plus its bits.

import { faceUrl } from '../../generated/fonts.js';
import { bytesOf, downloadOwn, shared } from '../download.js';
import type { Font } from '../types.js';
import { BOLD, ITALIC } from './host-text.js';
import subsets from './subsets.json';

export const DEFAULT_FAMILY = '"Inter", system-ui, sans-serif';

export interface BundledFamily {
  /** What the engine knows it by. */
  name: string;
  /** What the browser knows it by. It is private, so that the page's own text is not affected. */
  alias: string;
  /** The number of its Latin regular face, in the order of scripts/fonts.js. */
  regular: number;
  /** What the engine scales it by, to give it Inter's x-height. */
  scale: number;
  /** The CSS families for what it lacks. */
  fallback: string;
}

export const BUNDLED: Record<Font, BundledFamily> = {
  sans: { name: 'Inter', alias: 'pinchread-inter', regular: 0, scale: 1, fallback: DEFAULT_FAMILY },
  serif: { name: 'serif', alias: 'pinchread-serif', regular: 8, scale: 0.546 / 0.429, fallback: 'serif' },
  mono: { name: 'mono', alias: 'pinchread-mono', regular: 16, scale: 1, fallback: DEFAULT_FAMILY },
};

export const FONTS = Object.keys(BUNDLED) as Font[];
export const INTER = BUNDLED.sans;

/** Added to the style bits to name the fuller face. */
export const EXTENDED = 4;

/** Matches a character that the fuller faces may have and the Latin ones lack. */
export const NEEDS_EXTENDED = new RegExp(`[${subsets.extended}]`);

const loaders: (() => Promise<Uint8Array>)[] = [];

/** Fetches a face once for all readers. The browser gets it too, so that DOM text matches the canvas. */
export function loadFace({ alias, regular, scale }: BundledFamily, bits: number): Promise<Uint8Array> {
  const load = (loaders[regular + bits] ??= shared(async () => {
    const bytes = await bytesOf(downloadOwn(faceUrl(regular + bits)));
    const descriptors = {
      weight: bits & BOLD ? '700' : '400',
      style: bits & ITALIC ? 'italic' : 'normal',
      sizeAdjust: `${scale * 100}%`,
    };
    document.fonts.add(await new FontFace(alias, bytes, descriptors).load());
    return bytes;
  }));
  return load();
}
