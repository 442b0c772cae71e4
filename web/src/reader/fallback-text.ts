import { createElement, FILL, setStyle } from '../dom.js';
import { BACKGROUNDS, DEFAULTS } from '../messages/tables.js';
import type { ReaderOptions } from '../types.js';
import { BUNDLED } from './bundled.js';
import { channelsOf } from './color.js';
import { initialSize, shownTheme } from './options.js';

/** The text is cut into pieces of about this many characters, and only those in view are laid out. */
const PIECE_LENGTH = 8000;

/** The text as an ordinary scrolling element, shown while the engine loads and whenever it can't run. */
export class FallbackText {
  readonly element = createElement('div', {
    ...FILL,
    overflow: 'auto',
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
  });

  constructor() {
    this.element.tabIndex = 0;
  }

  setOptions(options: ReaderOptions): void {
    const { lineHeight = DEFAULTS.lineHeight, padding = DEFAULTS.padding } = options;
    const { alias, fallback } = BUNDLED[options.font ?? 'sans'];
    const background = options.background ?? BACKGROUNDS[shownTheme(options)];
    const { top = 0, right = 0, bottom = 0, left = 0 } = options.insets ?? {};
    // Half of what the measure leaves over, when that is more than the padding.
    const side = options.measure ? `max(${padding}px, 50% - ${options.measure / 2}em)` : `${padding}px`;
    setStyle(this.element, {
      background,
      color: options.color ?? (isLight(background) ? '#1a1a1a' : '#e5e5e5'),
      fontFamily: (!options.font && options.fontFamily) || `${alias}, ${fallback}`,
      fontSize: `${initialSize(options)}px`,
      lineHeight: `${lineHeight}`,
      padding: `${padding + top}px calc(${side} + ${right}px) ${padding + bottom}px calc(${side} + ${left}px)`,
    });
  }

  setText(text: string): void {
    const pieces = document.createDocumentFragment();
    for (let start = 0; start < text.length;) {
      const end = pieceEnd(text, start);
      const piece = createElement('div', {
        contentVisibility: 'auto',
        containIntrinsicHeight: `auto ${Math.ceil((end - start) / 25)}em`,
        unicodeBidi: 'plaintext',
      });
      piece.textContent = text.slice(start, end);
      pieces.append(piece);
      start = end;
    }
    this.element.replaceChildren(pieces);
    this.element.scrollTop = 0;
  }

  /** About how much of the text has been scrolled past, from 0 to 1. */
  progress(): number {
    const { scrollTop } = this.element;
    if (scrollTop === 0) return 0;
    let passed = 0;
    let total = 0;
    for (const piece of this.element.children as HTMLCollectionOf<HTMLElement>) {
      const { length } = piece.textContent;
      passed += length * Math.min(1, Math.max(0, (scrollTop - piece.offsetTop) / (piece.offsetHeight || 1)));
      total += length;
    }
    return passed / (total || 1);
  }
}

/** Cuts after a line if it can, else after a word, and never inside a surrogate pair. */
function pieceEnd(text: string, start: number): number {
  const piece = text.slice(start, start + PIECE_LENGTH);
  if (piece.length < PIECE_LENGTH) return text.length;
  const whole = /[\ud800-\udbff]$/.test(piece) ? piece.length - 1 : piece.length;
  return start + (piece.lastIndexOf('\n') + 1 || piece.lastIndexOf(' ') + 1 || whole);
}

function isLight(color: string): boolean {
  const [red = 0, green = 0, blue = 0] = channelsOf(color) ?? [];
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 118;
}
