// Reads and writes the sections of a wasm module.

const CUSTOM = 0;
export const [CODE, DATA, DATA_COUNT] = [10, 11, 12];

/** As LEB128. A top bit to spare makes it read the same signed or not. */
export function encodeNumber(number) {
  return number < 0x40 ? [number] : [(number & 0x7f) | 0x80, ...encodeNumber(number >>> 7)];
}

export class Cursor {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  number() {
    const byte = this.bytes[this.at++];
    return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * this.number();
  }

  take(length) {
    return this.bytes.subarray(this.at, (this.at += length));
  }
}

export function section(id, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from([id, ...encodeNumber(body.length)]), body]);
}

export function customSection(name, ...parts) {
  return section(CUSTOM, [name.length], name, ...parts);
}

/** The module's first bytes, and the id and body of each section. */
export function readSections(wasm) {
  const cursor = new Cursor(wasm);
  const [header, sections] = [cursor.take(8), []];
  while (cursor.at < wasm.length) sections.push({ id: cursor.number(), body: cursor.take(cursor.number()) });
  return { header, sections };
}
