import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { OpenOptions, RecentFile } from '../types.js';

/** Of the stores below. The saved state has a version of its own. */
const VERSION = 1;
const MAX_FILES = 48;
const CURRENT = 'current';
/** Before a notebook's key. Its first line is kept apart too, so that finding a text's marks reads no others. */
const NOTEBOOK = 'marks:';
const HEAD = 'head:';

/** What is known of a kept file. It is apart from the bytes, since it is written far more often. */
interface FileNote {
  name: string;
  size: number;
  lastModified: number;
  title: string | null;
  /** Missing in the notes of the first release. */
  author?: string | null;
  progress: number;
  options: OpenOptions;
  /** Higher is later. */
  order: number;
}

export type FileFacts = Pick<FileNote, 'title' | 'author' | 'progress' | 'options'>;

interface Schema extends DBSchema {
  /** The engine's saved state as `current`, any that could not be read, and the notebooks. */
  states: { key: string; value: string };
  notes: { key: string; value: FileNote };
  /** A file by its name, and its cover by `[name]`. */
  files: { key: string | [string]; value: Blob };
}

/** An IndexedDB database. Each change is one transaction, so it is made whole or not at all. */
export class Database {
  #database: Promise<IDBPDatabase<Schema>>;

  constructor(name: string) {
    this.#database = this.#open(name);
  }

  async #open(name: string): Promise<IDBPDatabase<Schema>> {
    return openDB<Schema>(name, VERSION, {
      upgrade(database) {
        database.createObjectStore('states');
        database.createObjectStore('notes', { keyPath: 'name' });
        database.createObjectStore('files');
      },
      // Gives way to a newer version in another tab.
      blocking: () => this.close(),
      // Safari drops the connections of a page that has been in the background.
      terminated: () => void (this.#database = this.#open(name)).catch(() => undefined),
    });
  }

  /** Changes that have begun are finished first. */
  close(): void {
    this.#database.then(
      (database) => database.close(),
      () => undefined,
    );
  }

  async readState(): Promise<string | undefined> {
    return (await this.#database).get('states', CURRENT);
  }

  /** `merge` gets what is stored now, which another tab may have written. If it throws, that is kept aside. */
  async updateState(merge: (earlier?: string) => string, onSetAside: (cause: unknown) => void): Promise<string> {
    const { store, done } = (await this.#database).transaction('states', 'readwrite');
    const write = async (): Promise<string> => {
      const earlier = await store.get(CURRENT);
      let merged: string;
      try {
        merged = merge(earlier);
      } catch (cause) {
        merged = merge();
        await store.add(earlier!, `unreadable-${await store.count()}`);
        onSetAside(cause);
      }
      await store.put(merged, CURRENT);
      return merged;
    };
    return (await Promise.all([write(), done]))[0];
  }

  async readNotebooks(isWanted: (key: string, firstLine: string) => boolean): Promise<Map<string, string>> {
    const { store } = (await this.#database).transaction('states');
    const range = IDBKeyRange.bound(HEAD, `${HEAD}~`);
    const [heads, lines] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
    const keys = heads.map((head) => head.slice(HEAD.length)).filter((key, index) => isWanted(key, `${lines[index]}`));
    const notebooks = await Promise.all(keys.map((key) => store.get(NOTEBOOK + key)));
    return new Map(keys.map((key, index) => [key, `${notebooks[index]}`]));
  }

  /** `merge` gets what is stored now. If it throws, that stays. */
  async updateNotebook(key: string, merge: (earlier?: string) => string): Promise<void> {
    const { store, done } = (await this.#database).transaction('states', 'readwrite', { durability: 'strict' });
    const write = async (): Promise<void> => {
      const merged = merge(await store.get(NOTEBOOK + key));
      await store.put(firstLine(merged), HEAD + key);
      await store.put(merged, NOTEBOOK + key);
    };
    await Promise.all([write(), done]);
  }

  async listFiles(): Promise<RecentFile[]> {
    const transaction = (await this.#database).transaction(['notes', 'files']);
    const files = transaction.objectStore('files');
    const describe = async ({ name, title, author = null, progress }: FileNote): Promise<RecentFile[]> => {
      const [file, cover = null] = await Promise.all([files.get(name), files.get([name])]);
      return file ? [{ file: file as File, title, author, cover, progress }] : [];
    };
    return (await Promise.all(latestFirst(await transaction.objectStore('notes').getAll()).map(describe))).flat();
  }

  /** What the file was last opened with. */
  async optionsFor({ name, size }: File): Promise<OpenOptions | undefined> {
    const note = await (await this.#database).get('notes', name);
    return note?.size === size ? note.options : undefined;
  }

  /** Returns whether it has no cover kept. */
  async keepFile(file: File, about: FileFacts): Promise<boolean> {
    const { name, size, lastModified } = file;
    const transaction = (await this.#database).transaction(['notes', 'files'], 'readwrite');
    const [notes, files] = [transaction.objectStore('notes'), transaction.objectStore('files')];
    const write = async (): Promise<boolean> => {
      const all = latestFirst(await notes.getAll());
      const isKept = all.some((note) => note.name === name && note.size === size && note.lastModified === lastModified);
      await notes.put({ name, size, lastModified, ...about, order: (all[0]?.order ?? 0) + 1 });
      if (!isKept) await Promise.all([files.put(file, name), files.delete([name])]);
      for (const old of all.filter((note) => note.name !== name).slice(MAX_FILES - 1)) {
        await Promise.all([notes.delete(old.name), files.delete(old.name), files.delete([old.name])]);
      }
      return !(await files.count([name]));
    };
    return (await Promise.all([write(), transaction.done]))[0];
  }

  async keepCover(name: string, cover: Blob): Promise<void> {
    const { store, done } = (await this.#database).transaction('files', 'readwrite');
    const write = async (): Promise<unknown> => (await store.count(name)) && store.put(cover, [name]);
    await Promise.all([write(), done]);
  }

  async noteProgress(name: string, progress: number): Promise<void> {
    const { store, done } = (await this.#database).transaction('notes', 'readwrite');
    await Promise.all([store.get(name).then((note) => note && store.put({ ...note, progress })), done]);
  }

  async removeFile(name: string): Promise<void> {
    const transaction = (await this.#database).transaction(['notes', 'files'], 'readwrite');
    const deletions = (['notes', 'files'] as const).map((store) => transaction.objectStore(store).delete(name));
    await Promise.all([...deletions, transaction.objectStore('files').delete([name]), transaction.done]);
  }
}

export function firstLine(notebook: string): string {
  return notebook.split('\n', 1)[0]!;
}

function latestFirst(notes: FileNote[]): FileNote[] {
  return notes.sort((a, b) => b.order - a.order);
}
