import createBindings from '../../generated/reader.js';
import type { DocumentInfo, ReaderState } from '../types.js';
import { compileWasm, shared } from './download.js';
import type { HostText } from './host-text.js';

/** A styled or linked stretch of a passage. */
export interface Span {
  start: number;
  end: number;
  /** The bits of host-text.ts. */
  style: number;
  /** An offset in the text, or an http, https or mailto address. */
  link: number | string | null;
}

/** A hard line of the text, or a piece of a giant one. */
export interface Passage {
  start: number;
  end: number;
  text: string;
  kind: 'text' | 'code' | 'row' | 'rule' | 'image';
  /** 1 to 6, or 0 for body text. */
  heading: number;
  spans: Span[];
}

/** The class that src/wasm/reader exports, where its methods are documented. It throws a string to refuse input. */
export type Engine = InstanceType<ReturnType<typeof createBindings>['WasmReader']>;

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
  const status = JSON.parse(engine.status()) as Pick<ReaderState, 'chapter' | 'canGoBack' | 'autoScroll'>;
  const { font_size: fontSize, matches = null, camera = null, ...rest } = record;
  return { fontSize, matches, camera, ...rest, ...status };
}

export function readDocument(engine: Engine): Omit<DocumentInfo, 'options'> {
  return JSON.parse(engine.about()) as DocumentInfo;
}

/** The passages from `offset` on for about `bytes` bytes, or those before it if `bytes` is negative. */
export function readPassages(engine: Engine, offset: number, bytes: number): Passage[] {
  return JSON.parse(engine.passages(offset, bytes)) as Passage[];
}
