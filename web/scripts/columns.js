// Makes a wasm module's tables of Unicode ranges gzip well. Such a table is stored a column at a time, and each byte
// as its difference from an earlier one. src/reader/columns.ts puts them back, by a list in a custom section.

import { deflateRawSync } from 'node:zlib';

const [CUSTOM_SECTION, DATA_SECTION, DATA_COUNT_SECTION] = [0, 11, 12];
const SECTION_NAME = Buffer.from('columns');
const [I32_CONST, END] = [0x41, 0x0b];
/** The sizes of rows that are tried, and of the blocks in which tables are looked for. Each divides the block. */
const WIDTHS = [2, 3, 4, 6, 8, 12, 16];
const BLOCK = 768;
/** A table must save this many bytes to be worth its entry in the list. */
const LEAST_SAVING = 40;

const packedSize = (bytes) => deflateRawSync(bytes).length;

/** As LEB128. A top bit to spare makes it read the same signed or not. */
function encodeNumber(number) {
  return number < 0x40 ? [number] : [(number & 0x7f) | 0x80, ...encodeNumber(number >>> 7)];
}

class Cursor {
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

function section(id, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from([id, ...encodeNumber(body.length)]), body]);
}

/** The memory that a data section fills, and the address where that starts. */
function readData(body) {
  const cursor = new Cursor(body);
  const segments = Array.from({ length: cursor.number() }, () => {
    if (cursor.number() !== 0 || cursor.number() !== I32_CONST) throw new Error('a data segment has no fixed address');
    const address = cursor.number();
    cursor.take(1);
    return { address, bytes: cursor.take(cursor.number()) };
  });
  const start = Math.min(...segments.map(({ address }) => address));
  const memory = Buffer.alloc(Math.max(...segments.map(({ address, bytes }) => address + bytes.length)) - start);
  for (const { address, bytes } of segments) memory.set(bytes, address - start);
  return { start, memory };
}

function column(table, width, index, back) {
  const bytes = new Uint8Array(table.length / width);
  for (let row = 0, at = index; row < bytes.length; row++, at += width) {
    bytes[row] = table[at] - (back > 0 && at >= back ? table[at - back] : 0);
  }
  return bytes;
}

/** For each column, how far back lies the byte that is subtracted (0 for none), and the table as it is then stored. */
function byColumns(table, width) {
  const distances = [...new Set([0, width, 2, 3, 4, 8, width - 2, width - 4])].filter(
    (back) => back >= 0 && back <= width,
  );
  const columns = Array.from({ length: width }, (_, index) => {
    const tries = distances.map((back) => ({ back, bytes: column(table, width, index, back) }));
    const sizes = tries.map(({ bytes }) => packedSize(bytes));
    return tries[sizes.indexOf(Math.min(...sizes))];
  });
  return { backs: columns.map(({ back }) => back), bytes: Buffer.concat(columns.map(({ bytes }) => bytes)) };
}

/** Runs of blocks that pack best with rows of one size. */
function findTables(memory) {
  const tables = [];
  for (let start = 0; start + BLOCK <= memory.length; start += BLOCK) {
    const block = memory.subarray(start, start + BLOCK);
    const sizes = WIDTHS.map((width) => packedSize(byColumns(block, width).bytes));
    const least = Math.min(...sizes);
    if (least >= packedSize(block)) continue;
    const last = tables.at(-1);
    if (last?.end === start && sizes[WIDTHS.indexOf(last.width)] < 1.1 * least) last.end += BLOCK;
    else tables.push({ start, end: start + BLOCK, width: WIDTHS[sizes.indexOf(least)] });
  }
  return tables;
}

export function storeTablesByColumn(wasm) {
  const cursor = new Cursor(wasm);
  const parts = [cursor.take(8)];
  const list = [];
  while (cursor.at < wasm.length) {
    const [id, body] = [cursor.number(), cursor.take(cursor.number())];
    if (id !== DATA_SECTION) {
      // The data becomes one segment.
      parts.push(section(id, id === DATA_COUNT_SECTION ? [1] : body));
      continue;
    }
    const { start: address, memory } = readData(body);
    for (const { start, end, width } of findTables(memory)) {
      const table = memory.subarray(start, end);
      const { backs, bytes } = byColumns(table, width);
      if (packedSize(bytes) + LEAST_SAVING > packedSize(table)) continue;
      table.set(bytes);
      list.push(address + start, table.length, width, ...backs);
    }
    parts.push(section(id, [1, 0, I32_CONST, ...encodeNumber(address), END, ...encodeNumber(memory.length)], memory));
  }
  const name = [SECTION_NAME.length, ...SECTION_NAME];
  return Buffer.concat([...parts, section(CUSTOM_SECTION, name, new Uint32Array(list).buffer)]);
}
