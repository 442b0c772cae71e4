// How the text looks as ordinary DOM text. A server renders it too, so nothing here needs a browser.

import { FILL, type Style } from '../dom.js';
import { DEFAULTS } from '../messages/tables.js';
import type { ReaderOptions } from '../types.js';
import { BUNDLED } from './bundled.js';
import { initialSize } from './options.js';

/** The text is cut into pieces of about this many characters, and only those in view are laid out. */
const PIECE_LENGTH = 8000;

export const DARK_INK = '#1a1a1a';
export const LIGHT_INK = '#e5e5e5';

/** Of the element that fills a reader's container. */
export const ROOT_STYLE: Style = {
  position: 'relative',
  width: '100%',
  height: '100%',
  // Some height even in a container that has none of its own, or only a least one.
  minHeight: 'inherit',
  containIntrinsicSize: '300px 150px',
  contain: 'strict',
  isolation: 'isolate',
  writingMode: 'horizontal-tb',
  outlineOffset: '-2px',
};

/** Of the element that scrolls, but for its colours. */
export function scrollerStyle(options: ReaderOptions): Style {
  const { lineHeight = DEFAULTS.lineHeight, padding = DEFAULTS.padding } = options;
  const { alias, fallback } = BUNDLED[options.font ?? 'sans'];
  const { top = 0, right = 0, bottom = 0, left = 0 } = options.insets ?? {};
  // Half of what the measure leaves over, when that is more than the padding.
  const side = options.measure ? `max(${padding}px, 50% - ${options.measure / 2}em)` : `${padding}px`;
  return {
    ...FILL,
    overflow: 'auto',
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
    fontFamily: (!options.font && options.fontFamily) || `${alias}, ${fallback}`,
    fontSize: `${initialSize(options)}px`,
    lineHeight: `${lineHeight}`,
    padding: `${padding + top}px calc(${side} + ${right}px) ${padding + bottom}px calc(${side} + ${left}px)`,
  };
}

/** Every line end becomes a line feed, as it does in an HTML parser. */
export function* piecesOf(text: string): Generator<{ text: string; style: Style }> {
  for (let start = 0; start < text.length;) {
    const piece = text.slice(start, (start = pieceEnd(text, start))).replace(/\r\n?/g, '\n');
    const containIntrinsicHeight = `auto ${Math.ceil(piece.length / 25)}em`;
    yield { text: piece, style: { contentVisibility: 'auto', containIntrinsicHeight, unicodeBidi: 'plaintext' } };
  }
}

/** Cuts after a line if it can, else after a word, and never inside a surrogate pair. */
function pieceEnd(text: string, start: number): number {
  const piece = text.slice(start, start + PIECE_LENGTH);
  if (piece.length < PIECE_LENGTH) return text.length;
  const whole = /[\ud800-\udbff]$/.test(piece) ? piece.length - 1 : piece.length;
  return start + (piece.lastIndexOf('\n') + 1 || piece.lastIndexOf(' ') + 1 || whole);
}
