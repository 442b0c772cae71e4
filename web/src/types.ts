// The public types. Lengths are CSS pixels; text offsets count UTF-8 bytes of the text as it is shown.

import type { TraceEvent } from './dom-input.js';
import type { Mark, ReaderMarks } from './mark-types.js';
import type { Command, DocumentFacts, ReaderState } from './messages/reader.js';

export type { ContentsEntry, LineState as Line, Matches, ReaderState } from './messages/reader.js';

/**
 * `type`: one size, changed by a pinch. `morph`: a fisheye. `pinch-morph`: a fisheye that a pinch scales.
 * `lens`: words near a pinch grow for as long as it lasts.
 */
export type Mode = 'type' | 'morph' | 'pinch-morph' | 'lens';

/** `system` is `light` or `dark`, as the system is. */
export type Theme = 'dark' | 'light' | 'sepia' | 'high-contrast' | 'system';

/** How the spread of the fingers becomes a size: as it is, to a power, in whole pixels, or on a type scale. */
export type Gain = 'proportional' | 'power' | `power:${number}` | 'pixels' | 'scale' | `scale:${number}`;

/** How a fisheye's sizes fall off. A band keeps that share of the radius at full size. */
export type Falloff = 'cubic' | 'linear' | 'gaussian' | 'band' | `band:${number}`;

/** The faces that come with the package: Inter, Libertinus Serif and JetBrains Mono. */
export type Font = 'sans' | 'serif' | 'mono';

/** The URL or the bytes of a TTF, OTF, WOFF or WOFF2 file. */
export type FontSource = string | URL | ArrayBuffer | ArrayBufferView;

/** Room to keep clear at each edge. An omitted edge is 0. */
export interface Insets {
  top?: number;
  right?: number;
  bottom?: number;
  left?: number;
}

/** Everything about a reader but its text. `undefined` stands for the default. */
export interface ReaderOptions {
  /** Default: `type`. */
  mode?: Mode;
  /** The size in the `type` and `lens` modes. Default: 18. */
  fontSize?: number;
  /** The size in the middle of the fisheye. Default: 26. */
  centerFontSize?: number;
  /** The size at the edges of the fisheye. Default: 11. */
  edgeFontSize?: number;
  /** The least size that a pinch reaches. Default: 8. */
  minFontSize?: number;
  /** The greatest size that a pinch reaches. Default: 60. */
  maxFontSize?: number;
  /** Gestures and keys leave the size alone. Default: false. */
  sizeLocked?: boolean;
  /** Default: `proportional`. */
  gain?: Gain;
  /** With `release`, a pinch magnifies the page as it is, and rewraps at the end. Default: `live`. */
  rewrap?: 'live' | 'release';
  /** What a pinch keeps in place. Default: `fingers`. */
  anchor?: 'fingers' | 'top' | 'center' | 'none';
  /** The distance from the middle at which fisheye lines reach the edge size. Default: 300. */
  morphRadius?: number;
  /** The opacity of the fisheye's edge lines, 0 to 1. By default they keep a contrast of 3:1. */
  edgeOpacity?: number;
  /** Space fisheye lines evenly, whatever their size. Default: false. */
  evenSpacing?: boolean;
  /** Default: `cubic`. */
  falloff?: Falloff;
  /** Whether the fisheye's smaller lines keep to the start of the column or to its middle. Default: `start`. */
  fisheyeAlign?: 'start' | 'center';
  /** How far down the fisheye is largest, 0 to 1. Default: 0.5. */
  focusHeight?: number;
  /** How far from a pinch the lens reaches. Default: 200. */
  lensRadius?: number;
  /** The most that the lens magnifies. Default: 2.5. */
  maxScale?: number;
  /** A bundled face, fetched when it is chosen. While it is set, it wins over `fontFamily` and `fonts`. */
  font?: Font;
  /** A CSS font family list. Default: the first of `fonts`, else `"Inter", system-ui, sans-serif`. */
  fontFamily?: string;
  /** Font files to load. */
  fonts?: readonly FontSource[];
  /** Hyphenate a word where that saves a line from being very short. Default: true. */
  hyphenate?: boolean;
  /** Stretch lines to the column's width, where that takes only a little. Default: false. */
  justify?: boolean;
  /** `best` weighs the line breaks of a whole paragraph together, and `greedy` fills each line in turn. Default: `best`. */
  breaks?: 'best' | 'greedy';
  /** Tracking follows the size, and so do `lineHeight` and the side `padding` unless they are given. Default: false. */
  tuning?: boolean;
  /** Paragraphs start with an indent, as in a book, and have no gap between them. Default: false. */
  indentParagraphs?: boolean;
  /** A language tag, for hyphens and glyph forms. Default: the document's own, or else a guess. */
  language?: string;
  /** A multiple of the font size. Default: 1.57. */
  lineHeight?: number;
  /** Default: 28. */
  padding?: number;
  /** Added to the padding, for notches and toolbars. */
  insets?: Insets;
  /** The widest the column gets, in em. Default: 0, the full width. */
  measure?: number;
  /** Gives `background` and `color` where they are left out. Default: `dark`. */
  theme?: Theme;
  /** A CSS colour, which may be transparent. Default: the theme's, `#0a0a0a`. */
  background?: string;
  /** A CSS colour. Default: the theme's, or light or dark to suit the background. */
  color?: string;
  /** The share of a fling's speed that is kept each 1/60 s, from 0 to below 1. Default: 0.95. */
  friction?: number;
  /** Turn pages instead of scrolling. A fisheye scrolls all the same. Default: false. */
  paged?: boolean;
  /** A link to a footnote opens it in a sheet over the text, instead of jumping there. Default: true. */
  footnoteSheets?: boolean;
  /** How fast the text is read aloud, from 0.5 to 3. Default: 1. */
  speechRate?: number;
  /**
   * A name under which marks, places, settings and opened files are kept in this browser. Without one, nothing is stored.
   * It can be given only at creation.
   */
  remember?: string;
  /** Called when the user changes the size, at most once a frame. Outside a fisheye both sizes are the same. */
  onZoom?: (fontSize: number, edgeFontSize: number) => void;
  /** Called as the lens opens and relaxes, with -1 to 1. */
  onLens?: (intensity: number) => void;
  /** Called when the state has changed and the text is at rest, and twice a second while it scrolls by itself. */
  onChange?: (state: ReaderState) => void;
  /** Called with each input of the user's, in the form that `send` takes. */
  onInput?: (event: TraceEvent) => void;
  /** Called after each painted frame, with its time and the milliseconds that painting and presenting it took. */
  onFrame?: (time: number, duration: number) => void;
  /** Called with all the marks of the open text when they have changed, also in another tab. */
  onMarks?: (marks: Mark[]) => void;
  /** Called when the engine, a download, storage or speech fails. The text stays readable. Default: `console.error`. */
  onError?: (error: Error) => void;
}

/** How to read a file. By default everything is told from its bytes and its name. */
export interface OpenOptions {
  /** Default: that of a `File`. Its ending is a hint to the format. */
  name?: string;
  format?: 'text' | 'markdown' | 'html' | 'epub';
  /** Any name that browsers know, such as `windows-1251`. It overrides what the file declares. */
  encoding?: string;
  /** Leave the lines of hard-wrapped plain text as they are. */
  keepLines?: boolean;
  /** Follow the document's style sheets and `style` attributes. Default: true. */
  bookStyles?: boolean;
  /** Keep a web page's menus and other clutter. */
  wholePage?: boolean;
}

/** How to follow and stop an `open`. These are no part of how the file is read, and are not remembered. */
export interface OpenControls {
  /** Until the file is shown, aborting it makes `open` reject with its reason, and the open text stays. */
  signal?: AbortSignal;
  /** Called with a rising share: 0 when parsing begins, more as an EPUB is read, and 1 once the file is shown. */
  onProgress?: (share: number) => void;
}

/** What is known about the open text. */
export interface DocumentInfo extends DocumentFacts {
  /** What it was opened with. */
  options: OpenOptions;
}

/** A file that a reader with `remember` has kept. */
export interface RecentFile {
  file: File;
  title: string | null;
  author: string | null;
  /** A small JPEG of the book's cover. */
  cover: Blob | null;
  /** From 0 to 1. */
  progress: number;
}

/** From `start` up to `end`. */
export interface TextRange {
  start: number;
  end: number;
}

/** The line of a trace for what a key, a button or a method asked for. */
export interface TraceCommand {
  t: number;
  type: 'command';
  command: Command;
}

/** A reading surface. Calls made while the engine loads take effect when it has; calls after `destroy` do nothing. */
export interface Reader extends ReaderMarks {
  /** It holds the exact frame whenever the text is still. */
  readonly canvas: HTMLCanvasElement;
  /** Resolves once the engine runs or the reader is destroyed. Rejects with the cause if the engine can't start. */
  readonly ready: Promise<void>;
  /** Shows plain text. */
  setText(text: string): void;
  /**
   * Shows a file of plain text, Markdown, HTML or EPUB. If it can't be read, this rejects and the open text stays.
   * Opening the open file again keeps the place.
   */
  open(source: Blob | ArrayBuffer | ArrayBufferView, options?: OpenOptions & OpenControls): Promise<void>;
  /** Null until the engine has loaded. */
  getDocument(): DocumentInfo | null;
  /** The text as it was understood, or a part of it. Empty until the engine has loaded. */
  getText(range?: TextRange): string;
  /** Changes the options that are given. A bad value throws, and changes nothing. */
  setOptions(options: ReaderOptions): void;
  /** The options that were given or remembered. */
  getOptions(): ReaderOptions;
  getState(): ReaderState;
  /** Resizes as a pinch would, but past the limits and the lock. With no size, it goes back to that of the options. */
  setFontSize(size?: number): void;
  /** Moves to an offset. `goBack` returns from there, unless `replace` is set. */
  goTo(offset: number, options?: { replace?: boolean }): void;
  /** Returns to where the last jump, link or search started. */
  goBack(): void;
  /** Goes a page on, or with -1 back. Where the text scrolls, that is the height of the view. */
  turnPage(by?: 1 | -1): void;
  /** Reads aloud from the reading position, pauses, goes on or stops. Start it from a tap or a key press. */
  setSpeech(state: 'on' | 'paused' | 'off'): void;
  /** While reading aloud, goes a sentence on, or with -1 back. */
  skipSpeech(by?: 1 | -1): void;
  /** Shows the whole text as pages, to zoom, pan and rotate, or returns to reading. */
  setOverview(open: boolean): void;
  /** Scrolls by itself, at this many lines a minute, until the end. 0 stops it. */
  setAutoScroll(linesPerMinute: number): void;
  /** Highlights every match and shows the next. Case, accents and kinds of quote don't count. `''` ends the search. */
  find(query: string): void;
  findNext(): void;
  findPrevious(): void;
  /** Makes a range the browser's selection, or with null selects nothing. */
  select(range: TextRange | null): void;
  /** The latest first. Empty without `remember`. */
  getRecentFiles(): Promise<RecentFile[]>;
  /** Deletes the kept copy of a file. */
  removeRecentFile(name: string): Promise<void>;
  /** Acts on a line of a trace as if the user had made it. */
  send(event: TraceEvent | TraceCommand): void;
  /** Begins a trace, from the start of the line at the reading position. */
  startRecording(): void;
  /** The trace, for `pinchread replay`. It ends early if another text is shown. Empty if none was begun. */
  stopRecording(): string;
  /** Measures the element now. The reader also does this by itself before the next frame. */
  resize(): void;
  /** Removes the reader from the page and frees all that it holds. */
  destroy(): void;
}
