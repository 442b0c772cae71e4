// The faces of Inter that ship with the package. Each style comes as a small Latin file, and as a fuller one
// that adds Latin Extended, Vietnamese, Greek and Cyrillic.

import { downloadBytes, shared } from '../download.js';
import { BOLD, ITALIC } from './host-text.js';
import subsets from './inter-subsets.json';

/** The name that the browser knows our Inter by. It is private, so that the page's own text is not affected. */
export const INTER_ALIAS = 'pinchread-inter';

/** Added to the style bits to name the fuller face. */
export const EXTENDED = 4;

/** Matches a character that the fuller faces may have and the Latin ones lack. */
export const NEEDS_EXTENDED = new RegExp(`[${subsets.extended}]`);

/** Spelled out, since that is how bundlers find the files. */
function faceUrl(face: number): URL {
  return [
    new URL('./fonts/inter-latin-regular.ttf', import.meta.url),
    new URL('./fonts/inter-latin-bold.ttf', import.meta.url),
    new URL('./fonts/inter-latin-italic.ttf', import.meta.url),
    new URL('./fonts/inter-latin-bolditalic.ttf', import.meta.url),
    new URL('./fonts/inter-extended-regular.ttf', import.meta.url),
    new URL('./fonts/inter-extended-bold.ttf', import.meta.url),
    new URL('./fonts/inter-extended-italic.ttf', import.meta.url),
    new URL('./fonts/inter-extended-bolditalic.ttf', import.meta.url),
  ][face]!;
}

const loaders: (() => Promise<Uint8Array>)[] = [];

/** Fetches a face once for all readers. The browser gets it too, so that DOM text matches the canvas. */
export function loadInter(face: number): Promise<Uint8Array> {
  const load = (loaders[face] ??= shared(async () => {
    const bytes = await downloadBytes(faceUrl(face));
    const descriptors = { weight: face & BOLD ? '700' : '400', style: face & ITALIC ? 'italic' : 'normal' };
    document.fonts.add(await new FontFace(INTER_ALIAS, bytes, descriptors).load());
    return bytes;
  }));
  return load();
}
