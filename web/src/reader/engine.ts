import createBindings from '../../generated/reader.js';
import type { ReaderState } from '../types.js';
import { compileWasm, shared } from './download.js';
import type { HostText } from './host-text.js';

/** A hard line of the text, or a piece of a giant one. */
export interface Passage {
  start: number;
  end: number;
  text: string;
  /** 1 to 6, or 0 for body text. */
  heading: number;
  startsBlock: boolean;
}

/** The class that src/wasm exports, where each method is documented. */
export interface Engine {
  setOptions(json: string): void;
  addFont(bytes: Uint8Array): string;
  setFontFamily(name: string | undefined): void;
  wantedFaces(): number;
  setText(text: string): void;
  handle(line: string): boolean;
  frame(t: number, pixelWidth: number, pixelHeight: number): boolean;
  pixels(): number;
  needsFrame(): boolean;
  isMoving(): boolean;
  fontSize(): number;
  edgeFontSize(): number;
  state(): string;
  goTo(offset: number): void;
  textLength(): number;
  passages(offset: number, bytes: number): string;
}

/** One instance of the wasm module. */
export interface EngineInstance {
  memory: WebAssembly.Memory;
  createEngine(hostText: HostText, font: Uint8Array): Engine;
}

const compile = shared(() => compileWasm(new URL('./pinchread.wasm', import.meta.url)));

/** Wasm memory never shrinks, so each reader has an instance of its own, which goes when the reader does. */
export async function instantiate(): Promise<EngineInstance> {
  const module = await compile();
  const bindings = createBindings();
  const { memory } = await bindings({ module_or_path: module });
  return { memory, createEngine: (hostText, font) => new bindings.WasmReader(hostText, font) };
}

export function readState(engine: Engine): ReaderState {
  const record = JSON.parse(engine.state()) as Omit<ReaderState, 'fontSize'> & { font_size: number };
  const { font_size: fontSize, ...rest } = record;
  return { fontSize, ...rest };
}

/** The passages from `offset` on for about `bytes` bytes, or those before it if `bytes` is negative. */
export function readPassages(engine: Engine, offset: number, bytes: number): Passage[] {
  return JSON.parse(engine.passages(offset, bytes)) as Passage[];
}
