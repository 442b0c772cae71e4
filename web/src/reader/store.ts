import { explain } from '../errors.js';
import type { OpenOptions, RecentFile } from '../types.js';
import { Database, type FileFacts } from './database.js';
import type { Engine } from './engine.js';

/** Reading goes on without storage that has not answered in this long (ms). */
const PATIENCE = 3000;

/** Keeps what one reader saves. Trouble with storage is reported once, and stops nothing. */
export class Store {
  /** Of the database. */
  readonly name: string;
  readonly database: Database;
  readonly #onError: (error: Error) => void;
  /** The stored state, as last seen. */
  #stored: string | undefined;
  /** A state with what has not reached storage yet. */
  #unsaved: object | undefined;
  #hasComplained = false;

  constructor(name: string, onError: (error: Error) => void) {
    this.name = `pinchread:${name}`;
    this.database = new Database(this.name);
    this.#onError = onError;
  }

  async refresh(): Promise<void> {
    this.#stored = (await this.patiently(this.database.readState())) ?? this.#stored;
  }

  /** The earlier first. */
  states(): unknown[] {
    return [parse(this.#stored), this.#unsaved];
  }

  /** The stored choice of font, to fetch before there is an engine to read the state. */
  font(): unknown {
    return (parse(this.#stored) as { settings?: { font?: unknown } } | undefined)?.settings?.font;
  }

  /** Lays `changes` over what is stored, so as not to undo another tab's. */
  save(engine: Engine, changes: object): void {
    const update = (this.#unsaved = this.#unsaved ? engine.merge_saved(this.#unsaved, changes) : changes);
    const merge = (earlier?: string): string =>
      JSON.stringify(earlier === undefined ? update : engine.merge_saved(parse(earlier), update));
    const setAside = (cause: unknown): void =>
      this.#onError(explain('pinchread: what was remembered could not be read, and is kept aside', cause));
    this.database.updateState(merge, setAside).then(
      (stored) => {
        this.#stored = stored;
        if (this.#unsaved === update) this.#unsaved = undefined;
      },
      (cause: unknown) => this.complain(cause),
    );
  }

  noteProgress(name: string, progress: number): void {
    this.database.noteProgress(name, progress).catch((cause: unknown) => this.complain(cause));
  }

  optionsFor(file: File): Promise<OpenOptions | undefined> {
    return this.patiently(this.database.optionsFor(file));
  }

  /** `makeCover` is called only if the file has no cover kept yet. */
  async keepFile(file: File, about: FileFacts, makeCover?: () => Promise<Blob | null>): Promise<void> {
    const lacksCover = await this.patiently(this.database.keepFile(file, about));
    const cover = lacksCover && (await makeCover?.());
    if (cover) await this.patiently(this.database.keepCover(file.name, cover));
  }

  /** Undefined if storage can't be used. It has no time limit, since marks that come late are still wanted. */
  readNotebooks(isWanted: (key: string, firstLine: string) => boolean): Promise<Map<string, string> | void> {
    return this.database.readNotebooks(isWanted).catch((cause: unknown) => this.complain(cause));
  }

  async listFiles(): Promise<RecentFile[]> {
    return (await this.patiently(this.database.listFiles())) ?? [];
  }

  removeFile(name: string): Promise<void> {
    return this.database.removeFile(name);
  }

  close(): void {
    this.database.close();
  }

  /** Undefined if it fails or takes too long. */
  patiently<T>(request: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE);
      void request
        .then(resolve, (cause: unknown) => resolve(void this.complain(cause)))
        .finally(() => clearTimeout(timer));
    });
  }

  complain(cause: unknown): void {
    if (!this.#hasComplained) this.#onError(explain("pinchread: the browser's storage can't be used", cause));
    this.#hasComplained = true;
  }
}

/** Storage can hold anything. The engine takes what is not JSON for a damaged state. */
function parse(stored: string | undefined): unknown {
  try {
    return JSON.parse(stored!);
  } catch {
    return undefined;
  }
}
