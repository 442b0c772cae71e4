// The public types of highlights, notes and bookmarks.

import type { Mark, MarkColor } from './messages/reader.js';
import type { TextRange } from './types.js';

export type { Mark, MarkColor };

/** What to change in a mark. The rest stays. */
export interface MarkChanges {
  color?: MarkColor;
  note?: string;
  range?: TextRange;
}

/** What an import did. */
export interface ImportedMarks {
  added: number;
  /** How many were there already. */
  known: number;
  /** How many of those added have no place in this text. */
  notFound: number;
}

/** The marks of the open text. An id that none of them has throws a `RangeError`. */
export interface ReaderMarks {
  /** In the order of the text, then those that are not found in it. Empty until the engine has loaded. */
  getMarks(): Mark[];
  /**
   * Highlights a range, in yellow by default. With `color: null` it sets a bookmark on the range's words.
   * Returns the mark's id, or null while the engine loads.
   */
  addMark(range: TextRange, details?: { color?: MarkColor | null; note?: string }): string | null;
  editMark(id: string, changes: MarkChanges): void;
  removeMark(id: string): void;
  /** Brings back the mark that was removed last. */
  undoRemoveMark(): void;
  /** `json` is an array of W3C Web Annotations. */
  exportMarks(format: 'markdown' | 'json'): string;
  /** Adds the W3C Web Annotations that are new. For a broken file it rejects with the cause, and changes nothing. */
  importMarks(json: string): Promise<ImportedMarks>;
}
