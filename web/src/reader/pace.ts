import type { Engine } from './engine.js';

/** A picture counts as moving for this long (ms) after it last did. The engine's text settles in the same time. */
export const SETTLES_AFTER = 90;
/** Frames this far apart (ms) miss 60 a second. One stall counts for no more than the second figure. */
const LATE = 19;
const STALL = 50;
/** Painting that takes less (ms) is not what makes frames late, as on a screen that runs at 30 Hz. */
const COSTLY = 4;
/** Text that moves this far (px) in a frame is too fast to be seen sharply. */
const FAST = 1.5;
/** How far (px) the text in view is from the fingers, roughly. */
const REACH = 200;
/** Coarse frames keep this share of the device's pixels each way, and no fewer than so many to a CSS pixel. */
const COARSE_SHARE = 2 / 3;
const MIN_COARSE_SCALE = 1.5;

/** The share of the device's pixels, each way, that a coarse frame has. */
export function coarseness(scale: number): number {
  return Math.min(1, Math.max(COARSE_SHARE, MIN_COARSE_SCALE / scale));
}

/** Decides when to paint fewer pixels: only while the device misses frames and the text moves fast. */
export class Pace {
  /** The usual time from a sharp frame to the next. */
  #interval = 1000 / 60;
  #lastSharp: { began: number; cost: number } | undefined;
  #place: number[] = [];
  #fastAt = -Infinity;

  /** Call it as each frame begins. */
  isCoarse(engine: Engine, time: number, scale: number): boolean {
    if (this.#lastSharp) {
      const { began, cost } = this.#lastSharp;
      const interval = Math.min(performance.now() - began, cost < COSTLY ? 1000 / 60 : STALL);
      this.#interval += (interval - this.#interval) / 4;
      this.#lastSharp = undefined;
    }
    const before = this.#place;
    const sizes = [Math.log(engine.font_size()), engine.lens_intensity()];
    this.#place = [...sizes.map((size) => size * REACH), engine.scrolled_rows() / scale];
    if (this.#place.some((now, axis) => Math.abs(now - before[axis]!) >= FAST)) this.#fastAt = time;
    return this.#interval > LATE && time - this.#fastAt < SETTLES_AFTER && coarseness(scale) < 1;
  }

  /** A frame that began at `began` has painted every pixel, and asks for another. */
  noteSharpFrame(began: number): void {
    this.#lastSharp = { began, cost: performance.now() - began };
  }
}
