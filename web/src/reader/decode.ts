import { asBytes, startsWith } from './bytes.js';

const MAX_BYTES = 256 * 1024 * 1024;
/** A few damaged bytes don't make a file unreadable; more than this share means another encoding. */
const MAX_DAMAGE = 0.001;

const SIGNATURES = [
  ['%PDF-', 'a PDF'],
  ['PK\x03\x04', 'a ZIP archive, such as an EPUB or Word file'],
  ['\xff\xfe', 'UTF-16'],
  ['\xfe\xff', 'UTF-16'],
] as const;

/** Reads a file as UTF-8 text, or rejects with what it is instead. */
export async function decode(source: Blob | ArrayBuffer | ArrayBufferView): Promise<string> {
  const refuse = (why: string): Error =>
    new Error(`${source instanceof File ? source.name : 'The file'} can't be opened: ${why}.`);

  if ((source instanceof Blob ? source.size : source?.byteLength) > MAX_BYTES) throw refuse('it is over 256 MiB');
  const bytes = asBytes(source instanceof Blob ? await source.arrayBuffer() : source);
  if (!bytes) throw new TypeError('pinchread: open takes a File, a Blob or bytes; for a string, use setText');

  const known = SIGNATURES.find(([signature]) => startsWith(bytes, signature));
  if (known) throw refuse(`it is ${known[1]}, not UTF-8 text`);
  if (bytes.includes(0)) throw refuse('it is binary data, not UTF-8 text');

  const text = new TextDecoder().decode(bytes);
  let damaged = 0;
  for (let at = text.indexOf('\ufffd'); at >= 0; at = text.indexOf('\ufffd', at + 1)) damaged++;
  if (damaged > text.length * MAX_DAMAGE) throw refuse('its encoding is not UTF-8');
  return text;
}
