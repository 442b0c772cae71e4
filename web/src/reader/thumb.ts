import { createElement, setStyle } from '../dom.js';

/** The engine's scrollbar, over strips that scroll under it. Like them it moves by scrolling, up from its track's foot. */
export class Thumb {
  readonly element = createElement('div', {
    position: 'absolute',
    top: '0',
    height: '100%',
    opacity: '0',
    overflow: 'hidden',
    overflowAnchor: 'none',
    willChange: 'scroll-position',
  });
  readonly #bar = createElement('div', { borderRadius: '9px', forcedColorAdjust: 'none' });
  #looks = '';

  constructor() {
    const space = (): Node => createElement('div', { height: '100%' });
    this.element.append(space(), this.#bar, space());
  }

  /** Takes what the engine's `scrollbar` gives. */
  show(scrollbar: Iterable<number>, viewHeight: number): void {
    const [x = 0, y = 0, width = 0, height = 0, red, green, blue, alpha = 0] = scrollbar;
    const looks = String([x, width, Math.round(height), viewHeight, red, green, blue, alpha]);
    if (looks !== this.#looks) {
      this.element.style.opacity = String(alpha / 255);
      if (alpha > 0) {
        setStyle(this.element, { left: `${x}px`, width: `${width}px` });
        setStyle(this.#bar, { height: `${height}px`, backgroundColor: `rgb(${red} ${green} ${blue})` });
      }
    }
    if (alpha > 0) this.element.scrollTop = viewHeight - y;
    this.#looks = looks;
  }
}
