import type { TraceEvent } from '../dom-input.js';
import type { OpenOptions, TraceCommand } from '../types.js';
import { engineOpenOptions } from './content.js';
import type { Engine } from './engine.js';
import type { SurfaceSize } from './surface.js';

const TRACE_VERSION = 1;

/** Writes what an engine is given as a trace. */
export class Recorder {
  readonly #lines: object[];
  /** A whole number, so that subtracting it rounds nothing. */
  readonly #origin = Math.floor(performance.now());
  #time = 0;
  #hasEnded = false;

  constructor(engine: Engine, size: SurfaceSize | undefined, opened: OpenOptions) {
    const now = performance.now();
    const options = {
      ...engine.start_trace(now),
      ...engineOpenOptions(opened),
      name: undefined,
      size: size && `${size.width}x${size.height}`,
      scale: size?.scale,
      no_controls: true,
    };
    this.#lines = [{ t: 0, type: 'start', version: TRACE_VERSION, options }];
    this.#time = now - this.#origin;
  }

  add(line: TraceEvent | TraceCommand | { t: number; type: 'frame' }): void {
    // An event can be stamped before the frame that preceded it, but a trace's times never run backwards.
    const time = line.t - this.#origin;
    this.#time = Math.max(this.#time, time);
    const late = 'pointer' in line && time < this.#time ? this.#time - time + Number(line.late ?? 0) : undefined;
    if (!this.#hasEnded) this.#lines.push({ ...line, t: this.#time, ...(late && { late }) });
  }

  /** For a change of text, since a replay has only one. */
  end(): void {
    this.#hasEnded = true;
  }

  toString(): string {
    return this.#lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  }
}
