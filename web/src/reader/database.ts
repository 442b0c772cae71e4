import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { OpenOptions, RecentFile } from '../types.js';

/** Of the stores below. The saved state has a version of its own. */
const VERSION = 1;
const MAX_FILES = 12;
const CURRENT = 'current';

/** What is known of a kept file. It is apart from the bytes, since it is written far more often. */
interface FileNote {
  name: string;
  size: number;
  lastModified: number;
  title: string | null;
  progress: number;
  options: OpenOptions;
  /** Higher is later. */
  order: number;
}

interface Schema extends DBSchema {
  /** The engine's saved state as `current`, and any that could not be read. */
  states: { key: string; value: string };
  notes: { key: string; value: FileNote };
  files: { key: string; value: File };
}

/** An IndexedDB database. Each change is one transaction, so it is made whole or not at all. */
export class Database {
  readonly #database: Promise<IDBPDatabase<Schema>>;

  constructor(name: string) {
    this.#database = this.#open(name);
  }

  async #open(name: string): Promise<IDBPDatabase<Schema>> {
    return openDB<Schema>(`pinchread:${name}`, VERSION, {
      upgrade(database) {
        database.createObjectStore('states');
        database.createObjectStore('notes', { keyPath: 'name' });
        database.createObjectStore('files');
      },
      // Gives way to a newer version in another tab.
      blocking: () => this.close(),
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

  async listFiles(): Promise<RecentFile[]> {
    const transaction = (await this.#database).transaction(['notes', 'files']);
    const notes = latestFirst(await transaction.objectStore('notes').getAll());
    const files = await Promise.all(notes.map(({ name }) => transaction.objectStore('files').get(name)));
    return notes.flatMap(({ title, progress }, index) => (files[index] ? { file: files[index], title, progress } : []));
  }

  /** What the file was last opened with. */
  async optionsFor({ name, size }: File): Promise<OpenOptions | undefined> {
    const note = await (await this.#database).get('notes', name);
    return note?.size === size ? note.options : undefined;
  }

  async keepFile(file: File, about: Pick<FileNote, 'title' | 'progress' | 'options'>): Promise<void> {
    const { name, size, lastModified } = file;
    const transaction = (await this.#database).transaction(['notes', 'files'], 'readwrite');
    const [notes, files] = [transaction.objectStore('notes'), transaction.objectStore('files')];
    const write = async (): Promise<void> => {
      const all = latestFirst(await notes.getAll());
      const isKept = all.some((note) => note.name === name && note.size === size && note.lastModified === lastModified);
      await notes.put({ name, size, lastModified, ...about, order: (all[0]?.order ?? 0) + 1 });
      if (!isKept) await files.put(file, name);
      for (const old of all.filter((note) => note.name !== name).slice(MAX_FILES - 1)) {
        await Promise.all([notes.delete(old.name), files.delete(old.name)]);
      }
    };
    await Promise.all([write(), transaction.done]);
  }

  async noteProgress(name: string, progress: number): Promise<void> {
    const { store, done } = (await this.#database).transaction('notes', 'readwrite');
    await Promise.all([store.get(name).then((note) => note && store.put({ ...note, progress })), done]);
  }

  async removeFile(name: string): Promise<void> {
    const transaction = (await this.#database).transaction(['notes', 'files'], 'readwrite');
    const deletions = (['notes', 'files'] as const).map((store) => transaction.objectStore(store).delete(name));
    await Promise.all([...deletions, transaction.done]);
  }
}

function latestFirst(notes: FileNote[]): FileNote[] {
  return notes.sort((a, b) => b.order - a.order);
}
