import type { Mode, OpenOptions, ReaderOptions, ReaderState, RecentFile } from '../types.js';
import type { Engine } from './engine.js';
import { explain } from './errors.js';
import { optionsIn, type Settings, settingsIn } from './settings.js';
import { Storage } from './storage.js';

/** Reading goes on without storage that has not answered in this long (ms). */
const PATIENCE = 3000;

/** What one reader remembers. Trouble with storage is reported once, and stops nothing. */
export class Memory {
  readonly #storage: Storage;
  readonly #onError: (error: Error) => void;
  /** The stored state, as last seen. */
  #stored: string | undefined;
  /** A state with what has not reached storage yet. */
  #unsaved: string | undefined;
  /** Only what has changed is written, so as not to undo another tab's changes. */
  #changes: ReaderOptions = {};
  #savedPlace = '';
  #hasComplained = false;

  constructor(name: string, onError: (error: Error) => void) {
    this.#storage = new Storage(name);
    this.#onError = onError;
  }

  async refresh(): Promise<void> {
    this.#stored = (await this.#read(this.#storage.readState())) ?? this.#stored;
  }

  noteChanges(changes: ReaderOptions): void {
    Object.assign(this.#changes, changes);
  }

  /** The settings, and the mode for the engine's document. Changes that have not been saved yet win. */
  recall(engine: Engine): ReaderOptions {
    const state = this.#readable(engine);
    if (!state) return {};
    const [settings, mode] = JSON.parse(engine.savedOptions(state)) as [Settings, Mode | null];
    const recalled = Object.entries({ ...optionsIn(settings), ...(mode && { mode }) });
    return Object.fromEntries(recalled.filter(([name]) => !(name in this.#changes)));
  }

  /** Goes to the saved place and size. */
  restore(engine: Engine): void {
    const state = this.#readable(engine);
    if (state) engine.restore(state);
    this.#savedPlace = '';
  }

  save(engine: Engine, { offset, fontSize, progress }: ReaderState, { mode }: ReaderOptions, name?: string): void {
    const changes = JSON.stringify(settingsIn(this.#changes));
    const place = JSON.stringify([offset, fontSize, mode, name]);
    this.#changes = {};
    if (place === this.#savedPlace && changes === '{}') return;
    this.#savedPlace = place;
    const update = (this.#unsaved = merge(engine, this.#unsaved, engine.snapshot(changes)));
    const setAside = (cause: unknown): void =>
      this.#onError(explain('pinchread: what was remembered could not be read, and is kept aside', cause));
    this.#storage
      .updateState((earlier) => merge(engine, earlier, update), setAside)
      .then(
        (stored) => {
          this.#stored = stored;
          if (this.#unsaved === update) this.#unsaved = undefined;
        },
        (cause: unknown) => this.#complain(cause),
      );
    if (name) this.#storage.noteProgress(name, progress).catch((cause: unknown) => this.#complain(cause));
  }

  optionsFor(file: File): Promise<OpenOptions | undefined> {
    return this.#read(this.#storage.optionsFor(file));
  }

  async keepFile(...fileAndNote: Parameters<Storage['keepFile']>): Promise<void> {
    await this.#read(this.#storage.keepFile(...fileAndNote));
  }

  async listFiles(): Promise<RecentFile[]> {
    return (await this.#read(this.#storage.listFiles())) ?? [];
  }

  removeFile(name: string): Promise<void> {
    return this.#storage.removeFile(name);
  }

  close(): void {
    this.#storage.close();
  }

  /** A stored state that can't be read counts as none. The next save sets it aside. */
  #readable(engine: Engine): string | undefined {
    try {
      const state = this.#unsaved ? merge(engine, this.#stored, this.#unsaved) : this.#stored;
      if (state !== undefined) engine.checkSaved(String(state));
      return state;
    } catch {
      return this.#unsaved;
    }
  }

  #read<T>(request: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE);
      void request
        .then(resolve, (cause: unknown) => resolve(void this.#complain(cause)))
        .finally(() => clearTimeout(timer));
    });
  }

  #complain(cause: unknown): void {
    if (!this.#hasComplained) this.#onError(explain("pinchread: the browser's storage can't be used", cause));
    this.#hasComplained = true;
  }
}

function merge(engine: Engine, earlier: string | undefined, update: string): string {
  // Storage can hold anything, and the engine takes only strings.
  return earlier === undefined ? update : engine.mergeSaved(String(earlier), update);
}
