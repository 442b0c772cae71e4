import { guarded } from '../lifetime.js';
import type { OpenControls } from '../types.js';

/** How long (ms) the parsers go on with a file that is no longer wanted, if they report no progress. */
const LAST_CHANCE = 1000;

/** One call of `open`, until its file is shown: its progress, and the reasons to stop it. */
export class Opening {
  readonly #stop = new AbortController();
  /** Ends the work. */
  readonly signal = this.#stop.signal;
  readonly #onProgress: OpenControls['onProgress'];
  /** Below 0 until the parsers run. */
  #share = -1;
  #isOutdated = false;

  constructor({ signal, onProgress }: OpenControls) {
    if ((signal && !signal.throwIfAborted) || (onProgress && typeof onProgress !== 'function')) {
      throw new TypeError('pinchread: signal must be an AbortSignal, and onProgress a function');
    }
    signal?.throwIfAborted();
    signal?.addEventListener('abort', this.stop, { signal: this.signal });
    this.#onProgress = onProgress;
  }

  /** Never goes back, though a file with formulas is read twice. */
  readonly report = (share: number): void => {
    if (this.signal.aborted || share <= this.#share) return;
    this.#share = share;
    if (this.#isOutdated) this.outdate();
    else guarded(() => this.#onProgress?.(share));
  };

  /** For when the file can no longer be shown. A bad one must still be refused, so the parsers get a first look. */
  outdate(): void {
    this.#isOutdated = true;
    if (this.#share > 0) this.stop();
    else if (this.#share === 0) setTimeout(this.stop, LAST_CHANCE);
  }

  readonly stop = (): void => this.#stop.abort();
}
