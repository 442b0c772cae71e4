import { context2d, createElement, putPixels } from '../dom.js';
import type { Engine } from './engine.js';
import type { SurfaceSize } from './surface.js';

/** In device pixels. A strip fits a processor's cache, and is whole at any usual pixel ratio. */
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

/**
 * The view as a stack of short canvases. A scroll moves the stack, and paints only a strip that comes into view.
 * Both happen in one frame, so no speed can outrun the painting.
 */
export class Strips {
  /** Laid out in device pixels and scaled down, since browsers round lengths but not transforms. */
  readonly element = createElement('div', {
    position: 'absolute',
    top: '0',
    left: '0',
    transformOrigin: '0 0',
    willChange: 'transform',
  });
  readonly #engine: Engine;
  readonly #memory: WebAssembly.Memory;
  #strips: Strip[] = [];
  #shape = '';
  #rows = 0;
  #content = NaN;
  #first = NaN;
  #transform = '';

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
  *allocate({ pixelWidth, pixelHeight }: SurfaceSize, sharpness: number): Work {
    const rows = Math.min(MAX_ROWS, Math.ceil(pixelHeight / MIN_COUNT));
    const height = Math.ceil(rows * sharpness);
    const width = Math.round((pixelWidth * height) / rows);
    const alpha = !this.#engine.is_opaque();
    const shape = String([pixelWidth, pixelHeight, height, alpha]);
    if (shape !== this.#shape) {
      this.clear();
      [this.#shape, this.#rows] = [shape, rows];
      this.element.style.imageRendering = sharpness < 1 ? 'auto' : 'pixelated';
    }
    while (this.#strips.length <= Math.ceil(pixelHeight / rows)) {
      const canvas = createElement('canvas', { position: 'absolute', width: `${pixelWidth}px`, height: `${rows}px` });
      this.element.append(Object.assign(canvas, { width, height }));
      const context = context2d(canvas, { alpha });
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
    // Places count from the first in view, because a long way would lose precision in the compositor.
    for (let place = 0; first !== this.#first && place < this.#strips.length; place++) {
      stripAt(first + place).context.canvas.style.transform = `translateY(${place * rows}px)`;
    }
    this.#first = first;
    const transform = `scale(${1 / scale}) translateY(${first * rows - scrolled}px)`;
    if (transform !== this.#transform) this.element.style.transform = this.#transform = transform;

    for (let index = first; index * rows < scrolled + pixelHeight; index++) {
      const strip = stripAt(index);
      if (strip.index === index) continue;
      strip.index = index;
      putPixels(strip.context, this.#memory, this.#paintAt(index * rows - scrolled));
      yield;
    }
  }

  /** Paints half a view above and below and shows none of it, so that a gesture finds its words and glyphs ready. */
  *rehearse({ pixelHeight }: SurfaceSize): Work {
    for (let away = 0; this.isCurrent() && away < pixelHeight / 2; away += this.#rows) {
      for (const top of [pixelHeight + away, -away - this.#rows]) yield void this.#paintAt(top);
    }
  }

  #paintAt(top: number): number {
    const { width, height } = this.#strips[0]!.context.canvas;
    return this.#engine.paint_strip(width, height, (top * height) / this.#rows, height / this.#rows);
  }

  /** Gives the canvases' buffers back at once. */
  clear(): void {
    for (const { context } of this.#strips.splice(0)) context.canvas.width = 0;
    this.element.replaceChildren();
    this.#shape = '';
    this.#content = this.#first = NaN;
  }
}
