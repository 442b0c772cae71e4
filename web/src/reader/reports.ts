import type { ReaderOptions, ReaderState } from '../types.js';
import type { Engine } from './engine.js';

/** Text that scrolls by itself never rests, so its state is reported this often (ms). */
const AUTO_SCROLL_REPORTS = 500;

type Callback = 'onZoom' | 'onLens' | 'onChange' | 'onInput' | 'onFrame' | 'onMarks' | 'onError';
export type Notify = <Name extends Callback>(name: Name, ...values: Parameters<Required<ReaderOptions>[Name]>) => void;

/** Tells the callbacks what each painted frame has changed. */
export class FrameReports {
  readonly #engine: Engine;
  readonly #notify: Notify;
  readonly #getState: () => ReaderState;
  readonly #last = { size: 0, lens: 0, time: 0 };

  constructor(engine: Engine, notify: Notify, getState: () => ReaderState) {
    this.#engine = engine;
    this.#notify = notify;
    this.#getState = getState;
  }

  /** A size that the user did not choose is no zoom. */
  passOverSize(): void {
    this.#last.size = this.#engine.font_size();
  }

  report(time: number, duration: number): void {
    const [engine, notify, before] = [this.#engine, this.#notify, { ...this.#last }];
    const { size, lens } = Object.assign(this.#last, { size: engine.font_size(), lens: engine.lens_intensity() });
    notify('onFrame', time, duration);
    if (lens !== before.lens) notify('onLens', lens);
    if (size !== before.size) notify('onZoom', size, engine.edge_font_size());
    if (engine.auto_scroll() > 0 && time - before.time > AUTO_SCROLL_REPORTS) {
      this.#last.time = time;
      notify('onChange', this.#getState());
    }
  }
}
