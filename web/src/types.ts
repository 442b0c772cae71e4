// The public types. Lengths are CSS pixels; text offsets count UTF-8 bytes of the text as it is shown.

/** `type`: one size, changed by a pinch. `morph`: a fisheye. `pinch-morph`: a fisheye that a pinch scales. */
export type Mode = 'type' | 'morph' | 'pinch-morph';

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
  /** The size in `type` mode. Default: 18. */
  fontSize?: number;
  /** The size in the middle of the fisheye. Default: 26. */
  centerFontSize?: number;
  /** The size at the edges of the fisheye. Default: 11. */
  edgeFontSize?: number;
  /** The least size that a pinch reaches. Default: 8. */
  minFontSize?: number;
  /** The greatest size that a pinch reaches. Default: 60. */
  maxFontSize?: number;
  /** The distance from the middle at which fisheye lines reach the edge size. Default: 300. */
  morphRadius?: number;
  /** The opacity of the fisheye's edge lines, 0 to 1. By default they keep a contrast of 3:1. */
  edgeOpacity?: number;
  /** Space fisheye lines evenly, whatever their size. Default: false. */
  evenSpacing?: boolean;
  /** A CSS font family list. Default: the first of `fonts`, else `"Inter", system-ui, sans-serif`. */
  fontFamily?: string;
  /** Font files to load. */
  fonts?: readonly FontSource[];
  /** A multiple of the font size. Default: 1.57. */
  lineHeight?: number;
  /** Default: 28. */
  padding?: number;
  /** Added to the padding, for notches and toolbars. */
  insets?: Insets;
  /** The widest the column gets, in em. Default: 0, the full width. */
  measure?: number;
  /** A CSS colour, which may be transparent. Default: `#0a0a0a`. */
  background?: string;
  /** A CSS colour. Default: light or dark, to suit the background. */
  color?: string;
  /** The share of a fling's speed that is kept each 1/60 s, from 0 to below 1. Default: 0.95. */
  friction?: number;
  /** Called when the user changes the size, at most once a frame. In `type` mode both sizes are the same. */
  onZoom?: (fontSize: number, edgeFontSize: number) => void;
  /** Called when the view has changed and come to rest. */
  onRest?: (state: ReaderState) => void;
  /** Called when the engine or a font fails. The text stays readable. Default: `console.error`. */
  onError?: (error: Error) => void;
}

/** A visible line, with its box relative to the reader. */
export interface Line {
  text: string;
  start: number;
  end: number;
  x: number;
  y: number;
  width: number;
  height: number;
  /** The font size of this line. */
  size: number;
  opacity: number;
}

/** What a reader shows at one moment. */
export interface ReaderState {
  /** The time of the last frame, on the clock of `performance.now()`. */
  t: number;
  fontSize: number;
  /** The reading position, as a text offset. */
  offset: number;
  /** The reading position, from 0 to 1. */
  progress: number;
  animating: boolean;
  /** The engine's own selection. What the user selects in a browser is in `document.getSelection()`. */
  selection: { start: number; end: number } | null;
  /** From the top. Empty until the engine has loaded. */
  lines: Line[];
}

/** A reading surface. Calls made while the engine loads take effect when it has; calls after `destroy` do nothing. */
export interface Reader {
  readonly canvas: HTMLCanvasElement;
  /** Resolves once the engine runs or the reader is destroyed. Rejects with the cause if the engine can't start. */
  readonly ready: Promise<void>;
  /** Shows plain text, from its start. */
  setText(text: string): void;
  /** Shows a UTF-8 text file. If it can't be read, this rejects and the open text stays. */
  open(source: Blob | ArrayBuffer | ArrayBufferView): Promise<void>;
  /** Changes the options that are given. A bad value throws, and changes nothing. */
  setOptions(options: ReaderOptions): void;
  getState(): ReaderState;
  /** Measures the element now. The reader also does this by itself before the next frame. */
  resize(): void;
  /** Removes the reader from the page and frees all that it holds. */
  destroy(): void;
}
