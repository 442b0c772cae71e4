import { createElement, setStyle } from '../dom.js';

/** The engine's scrollbar, over strips that scroll under it. */
export class Thumb {
  readonly element = createElement('div', {
    position: 'absolute',
    top: '0',
    left: '0',
    borderRadius: '9px',
    willChange: 'transform, opacity',
    forcedColorAdjust: 'none',
  });
  #shown = '';

  /** Takes what the engine's `scrollbar` gives. */
  show(scrollbar: Iterable<number>, scale: number): void {
    const [x = 0, y = 0, width = 0, height = 0, red = 0, green = 0, blue = 0, alpha = 0] = scrollbar;
    const snapped = (length: number): string => `${Math.round(length * scale) / scale}px`;
    const style = {
      transform: `translate(${snapped(x)}, ${snapped(y)})`,
      width: snapped(width),
      height: snapped(height),
      backgroundColor: `rgb(${red} ${green} ${blue})`,
      opacity: String(alpha / 255),
    };
    const shown = Object.values(style).join();
    if (shown !== this.#shown) setStyle(this.element, style);
    this.#shown = shown;
  }
}
