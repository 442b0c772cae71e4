import { createElement, setStyle } from '../dom.js';
import { BACKGROUNDS } from '../messages/tables.js';
import type { ReaderOptions } from '../types.js';
import { channelsOf } from './color.js';
import { shownTheme } from './options.js';
import { DARK_INK, LIGHT_INK, piecesOf, scrollerStyle } from './plain-text.js';

/** The text as an ordinary scrolling element, shown while the engine loads and whenever it can't run. */
export class FallbackText {
  readonly element = document.createElement('div');

  constructor() {
    this.element.tabIndex = 0;
  }

  setOptions(options: ReaderOptions): void {
    const background = options.background ?? BACKGROUNDS[shownTheme(options)];
    const color = options.color ?? (isLight(background) ? DARK_INK : LIGHT_INK);
    setStyle(this.element, { ...scrollerStyle(options), background, color });
  }

  setText(whole: string): void {
    const pieces = document.createDocumentFragment();
    for (const { text, style } of piecesOf(whole)) pieces.appendChild(createElement('div', style)).append(text);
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

function isLight(color: string): boolean {
  const [red = 0, green = 0, blue = 0] = channelsOf(color) ?? [];
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 118;
}
