import { explain } from '../errors.js';
import { firstLine } from './database.js';
import type { Driver } from './driver.js';
import type { Store } from './store.js';

/** A save that has had no answer for this long (ms) counts as failed, until it has one. */
const PATIENCE = 5000;

/**
 * Keeps the notebooks, in which the engine writes each text's marks. An update waits here until storage has taken it,
 * which without a store is for good. Reads and writes take turns, so a read lacks just the updates that still wait.
 */
export class Notebooks {
  /** Why some marks are not in storage, for as long as that is so. */
  trouble: Error | undefined;
  readonly #driver: Driver;
  readonly #store: Store | undefined;
  readonly #onTrouble: () => void;
  readonly #otherTabs: BroadcastChannel | undefined;
  /** By key. Updates that are joined make one. */
  readonly #waiting = new Map<string, string>();
  #timer = 0;
  #turn: Promise<void> = Promise.resolve();
  #nextRead: Promise<void> | undefined;
  #nextWrite: Promise<void> | undefined;
  /** What the engine was last given for the open text. */
  #given: string[] | undefined;

  /** `onTrouble` is called when `trouble` comes or goes. */
  constructor(driver: Driver, store: Store | undefined, onTrouble: () => void) {
    this.#driver = driver;
    this.#store = store;
    this.#onTrouble = onTrouble;
    if (!store) return;
    const { signal } = driver;
    const catchUp = (): void => {
      void this.flush();
      if (!document.hidden) void this.#read();
    };
    this.#otherTabs = new BroadcastChannel(store.name);
    this.#otherTabs.addEventListener('message', () => void this.#read(), { signal });
    document.addEventListener('visibilitychange', catchUp, { signal });
    signal.addEventListener('abort', () => void this.flush().then(() => this.#otherTabs?.close()));
  }

  /** Gives the engine the marks of a text that it has just been shown. */
  follow(): void {
    this.#given = undefined;
    if (this.#store) void this.#read();
    else this.#give(new Map());
  }

  /** Resolves once the reads and writes so far are over, or storage has been too slow. */
  async settled(): Promise<void> {
    await this.#store?.patiently(this.#turn);
  }

  save(key: string, update: string): void {
    this.#waiting.set(key, (this.#waiting.get(key) ?? '') + update);
    if (!this.#store) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#setTrouble("the browser's storage does not answer"), PATIENCE);
    void this.flush();
  }

  /** Tries to write all that waits. */
  flush(): Promise<void> {
    return (this.#nextWrite ??= this.#inTurn(async () => {
      this.#nextWrite = undefined;
      let failure: unknown;
      for (const [key, update] of this.#store ? [...this.#waiting] : []) {
        await this.#write(key, update).catch((cause: unknown) => (failure = cause ?? 'the browser refused'));
      }
      if (!this.#nextWrite) clearTimeout(this.#timer);
      this.#setTrouble(failure);
    }));
  }

  async #write(key: string, update: string): Promise<void> {
    await this.#store!.database.updateNotebook(key, (earlier) => this.#driver.engine.merge_notebook(earlier, update));
    const later = this.#waiting.get(key)!.slice(update.length);
    if (later) this.#waiting.set(key, later);
    else this.#waiting.delete(key);
    this.#otherTabs?.postMessage(key);
  }

  #read(): Promise<void> {
    return (this.#nextRead ??= this.#inTurn(async () => {
      this.#nextRead = undefined;
      const { engine, signal } = this.#driver;
      if (signal.aborted) return;
      const stored = await this.#store!.readNotebooks((key, line) => engine.wants_notebook(key, line));
      // A later read follows another text, or a later save. One that failed must not take the marks away.
      if (!this.#nextRead && (stored || !this.#given)) this.#give(stored ?? new Map<string, string>());
    }));
  }

  #give(notebooks: Map<string, string>): void {
    const { engine, signal } = this.#driver;
    if (signal.aborted) return;
    for (const [key, update] of this.#waiting) {
      const stored = notebooks.get(key);
      if (!stored && !engine.wants_notebook(key, firstLine(update))) continue;
      try {
        notebooks.set(key, engine.merge_notebook(stored, update));
      } catch {
        // The stored one is from a newer release, as the failed save has said.
        notebooks.set(key, update);
      }
    }
    const given = [...notebooks.values()];
    if (this.#given?.length === given.length && this.#given.every((old, index) => old === given[index])) return;
    const isFirst = !this.#given;
    this.#given = given;
    // For most texts there are none, and nothing need be painted again.
    this.#driver.change(() => engine.load_notebooks([...notebooks.keys()], given), !isFirst || given.length > 0);
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    return (this.#turn = this.#turn.then(work).catch((cause: unknown) => this.#store?.complain(cause)));
  }

  #setTrouble(cause: unknown): void {
    if (!cause === !this.trouble) return;
    const error = cause ? explain('pinchread: the marks could not be saved', cause) : undefined;
    this.trouble = error && Object.assign(error, { name: 'MarksNotSavedError' });
    this.#onTrouble();
  }
}
