import createHyphenator from 'hyphen/hyphen.js';
import { patternsUrl } from '../../generated/hyphenation.js';
import { downloadOwn } from '../download.js';

type Hyphenator = (word: string) => string;

const downloads = new Map<string, Promise<Hyphenator>>();

/** Fetches a language once for all readers. A failure is forgotten, so that a later reader tries again. */
function load(language: string, url: URL): Promise<Hyphenator> {
  const loading =
    downloads.get(language) ??
    downloadOwn(url).then(async (response) =>
      createHyphenator(await response.json(), { hyphenChar: '|', html: false }),
    );
  downloads.set(language, loading);
  loading.catch(() => downloads.delete(language));
  return loading;
}

/** One reader's syllables. Words stay whole until the patterns of their language have come. */
export class Hyphenation {
  /** Undefined for a language that has been asked for, and has not come. */
  readonly #languages = new Map<string, Hyphenator | undefined>();
  readonly #wanted = new Set<string>();

  /** `word` with a `|` between its syllables. */
  mark(word: string, language: string): string {
    if (!this.#languages.has(language)) this.#wanted.add(language);
    return this.#languages.get(language)?.(word) ?? word;
  }

  /** Starts the downloads that `mark` has called for. */
  fetchWanted(): Promise<unknown>[] {
    return [...this.#wanted].flatMap((language) => {
      this.#wanted.delete(language);
      this.#languages.set(language, undefined);
      const url = patternsUrl(language);
      return url ? load(language, url).then((hyphenator) => this.#languages.set(language, hyphenator)) : [];
    });
  }
}
