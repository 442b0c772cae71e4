import createBindings from '../../generated/formats.js';
import createMathBindings from '../../generated/math.js';
import { compileWasm, shared } from '../download.js';
import { explain } from '../errors.js';
import type { OpenOptions as EngineOpenOptions } from '../messages/reader.js';
import type { OpenOptions } from '../types.js';
import { asBytes } from './bytes.js';

/** The engine's own limit, checked here so that a larger file is never read. */
const MAX_BYTES = 256 * 1024 * 1024;

export type Source = Blob | ArrayBuffer | ArrayBufferView;

type Bindings = ReturnType<typeof createBindings | typeof createMathBindings>;
type Parsed = InstanceType<Bindings['WasmFile']>;

/** Something to show. */
export interface Content {
  text: string;
  options: OpenOptions;
  /** A parsed file, until the engine has taken it. */
  packed?: Uint8Array;
  /** It is the open file, read again. */
  keepsPlace?: boolean;
}

const compile = shared(() => compileWasm(new URL('./formats.wasm', import.meta.url)));
const compileWithMath = shared(() => compileWasm(new URL('./math.wasm', import.meta.url)));

/** A copy of the bytes, which stays as it is when the caller's buffer or the file on disk changes. */
export async function copyFile(source: Source, name?: string): Promise<File> {
  const data = source instanceof Blob ? source : asBytes(source);
  if (!data) throw new TypeError('pinchread: open takes a File, a Blob or bytes; for a string, use setText');
  const original = source instanceof File ? source : undefined;
  name ??= original?.name ?? '';
  try {
    const isBlob = data instanceof Blob;
    if ((isBlob ? data.size : data.length) > MAX_BYTES) throw new Error('it holds more than the limit of 256 MiB');
    return new File([isBlob ? await data.arrayBuffer() : data.slice()], name, { lastModified: original?.lastModified });
  } catch (cause) {
    throw cannotOpen(name, cause);
  }
}

/** Each file gets an instance of the parsers to itself, since wasm memory never shrinks. */
export async function parse(file: File, given: OpenOptions): Promise<Content> {
  const { format, encoding, keepLines, bookStyles, wholePage } = given;
  const options = { name: file.name, format, encoding, keepLines, bookStyles, wholePage };
  try {
    const read = async (bindings: Bindings, module: Promise<WebAssembly.Module>): Promise<Parsed> => {
      const [bytes] = await Promise.all([file.arrayBuffer(), bindings({ module_or_path: await module })]);
      return new bindings.WasmFile(new Uint8Array(bytes), engineOpenOptions(options));
    };
    let parsed = await read(createBindings(), compile());
    // Should the typesetter not come, formulas are shown in their text form.
    if (parsed.needs_typesetter()) parsed = await read(createMathBindings(), compileWithMath()).catch(() => parsed);
    return { text: parsed.text(), options, packed: parsed.packed() };
  } catch (cause) {
    throw cannotOpen(file.name, cause);
  }
}

export function engineOpenOptions(options: OpenOptions): EngineOpenOptions {
  return {
    name: options.name ?? null,
    format: options.format ?? null,
    encoding: options.encoding ?? null,
    keep_lines: options.keepLines ?? false,
    // These are left out at their defaults, so that earlier versions can replay the trace.
    ...((options.bookStyles ?? true) !== true && { book_styles: options.bookStyles }),
    ...(options.wholePage && { whole_page: options.wholePage }),
  };
}

function cannotOpen(name: string, cause: unknown): Error {
  return explain(`${name || 'The file'} can't be opened`, cause);
}
