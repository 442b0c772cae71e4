import { context2d, createElement, putPixels, setStyle } from '../dom.js';
import type { Engine } from './engine.js';
import type { SurfaceSize } from './surface.js';

/** In device pixels. A strip fits a processor's cache. */
const MAX_ROWS = 240;
/** A short view gets shorter strips, so that the spare one costs little. */
const MIN_COUNT = 4;

/** Something to do, in steps that may be spread over time. */
export type Work = Generator<void, void>;

interface Strip {
  context: CanvasRenderingContext2D;
  /** Which strip of the page it holds, counted from where the scroll began. */
  index: number;
}

/** Up to `most` device rows, and a whole number of CSS pixels if possible, since some browsers round to those. */
function wholeRows(most: number, scale: number): number {
  for (let rows = most; rows > most / 2; rows--) {
    if (Math.abs(rows - Math.round(rows / scale) * scale) < 0.01) return rows;
  }
  return most;
}

/**
 * The view as a stack of short canvases. A scroll moves the stack, and paints only a strip that comes into view.
 * Both happen in one frame, so no speed can outrun the painting.
 */
export class Strips {
  /**
   * It moves its strips by scrolling, which is cheaper than a change of style. It is laid out in device pixels and scaled
   * down, so that it can scroll by just one of them.
   */
  readonly element = createElement('div', {
    position: 'absolute',
    top: '0',
    left: '0',
    opacity: '0',
    overflow: 'hidden',
    overflowAnchor: 'none',
    transformOrigin: '0 0',
    // Without the second, Chromium resamples the strips through a surface of their own.
    willChange: 'scroll-position, transform',
  });
  readonly #engine: Engine;
  readonly #memory: WebAssembly.Memory;
  #strips: Strip[] = [];
  #shape = '';
  #rows = 0;
  #content = NaN;
  #first = NaN;

  constructor(engine: Engine, memory: WebAssembly.Memory) {
    this.#engine = engine;
    this.#memory = memory;
    this.element.addEventListener('contextrestored', () => (this.#content = NaN), true);
  }

  /** Whether what it has painted is still true. */
  isCurrent(): boolean {
    return this.#content === this.#engine.scrolled_content();
  }

  /** Makes the canvases, with about `sharpness` of the device's pixels each way. It yields after each. */
  *allocate({ pixelWidth, pixelHeight, scale }: SurfaceSize, sharpness: number): Work {
    const rows = wholeRows(Math.min(MAX_ROWS, Math.ceil(pixelHeight / MIN_COUNT)), scale);
    const height = Math.ceil(rows * sharpness);
    const width = Math.round((pixelWidth * height) / rows);
    const shape = String([pixelWidth, pixelHeight, scale, height]);
    if (shape !== this.#shape) {
      this.clear();
      [this.#shape, this.#rows] = [shape, rows];
      const imageRendering = sharpness < 1 ? 'auto' : 'pixelated';
      const box = { width: `${pixelWidth}px`, height: `${pixelHeight}px`, transform: `scale(${1 / scale})` };
      setStyle(this.element, { ...box, imageRendering });
    }
    while (this.#strips.length <= Math.ceil(pixelHeight / rows)) {
      // Its box has its size on screen and is scaled back up, since a browser may give a box pixels of its own.
      const canvas = createElement('canvas', {
        position: 'absolute',
        width: `${pixelWidth / scale}px`,
        height: `${rows / scale}px`,
        transformOrigin: '0 0',
        willChange: 'transform',
      });
      this.element.append(Object.assign(canvas, { width, height }));
      const context = context2d(canvas);
      // A browser finds the memory only when it is first drawn on.
      context.putImageData(new ImageData(width, height), 0, 0);
      this.#strips.push({ context, index: NaN });
      yield;
    }
  }

  /** Brings them into line with the view. It yields after each one that it paints. */
  *paint({ pixelHeight, scale }: SurfaceSize): Work {
    const [engine, rows] = [this.#engine, this.#rows];
    if (!this.isCurrent()) for (const strip of this.#strips) strip.index = NaN;
    this.#content = engine.scrolled_content();

    const scrolled = Number.isNaN(this.#content) ? 0 : engine.scrolled_rows();
    const first = Math.floor(scrolled / rows);
    const stripAt = (index: number): Strip => this.#strips.at(index % this.#strips.length)!;
    for (let place = 0; first !== this.#first && place < this.#strips.length; place++) {
      stripAt(first + place).context.canvas.style.transform = `translateY(${place * rows}px) scale(${scale})`;
    }
    this.#first = first;
    this.element.scrollTop = scrolled - first * rows;

    for (let index = first; index * rows < scrolled + pixelHeight; index++) {
      const strip = stripAt(index);
      if (strip.index === index) continue;
      strip.index = index;
      const { width, height } = strip.context.canvas;
      const top = ((index * rows - scrolled) * height) / rows;
      putPixels(strip.context, this.#memory, engine.paint_strip(width, height, top, height / rows));
      yield;
    }
  }

  /** Goes over the view, and half a view above and below, so that a gesture finds its words and glyphs ready. */
  *rehearse({ pixelWidth, pixelHeight }: SurfaceSize): Work {
    for (let away = 0; this.isCurrent() && away < pixelHeight; away += this.#rows) {
      for (const top of [pixelHeight / 2 + away, pixelHeight / 2 - away - this.#rows]) {
        yield this.#engine.rehearse_strip(pixelWidth, this.#rows, top);
      }
    }
  }

  /** Gives the canvases' buffers back at once. */
  clear(): void {
    for (const { context } of this.#strips.splice(0)) context.canvas.width = 0;
    this.element.replaceChildren();
    this.#shape = '';
    this.#content = this.#first = NaN;
  }
}
