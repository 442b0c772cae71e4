// Makes a wasm module's tables of Unicode ranges gzip well. Such a table is stored a column at a time, and each byte
// as its difference from an earlier one. src/reader/columns.ts puts them back, by a list in a custom section.

import { deflateRawSync } from 'node:zlib';
import { Cursor, customSection, DATA, DATA_COUNT, encodeNumber, readSections, section } from './wasm-sections.js';

const [I32_CONST, END] = [0x41, 0x0b];
/** The sizes of rows that are tried, and of the blocks in which tables are looked for. Each divides the block. */
const WIDTHS = [2, 3, 4, 6, 8, 12, 16];
const BLOCK = 768;
/** A table must save this many bytes to be worth its entry in the list. */
const LEAST_SAVING = 40;

const packedSize = (bytes) => deflateRawSync(bytes).length;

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
  const { header, sections } = readSections(wasm);
  const [parts, list] = [[header], []];
  for (const { id, body } of sections) {
    if (id !== DATA) {
      // The data becomes one segment.
      parts.push(section(id, id === DATA_COUNT ? [1] : body));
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
  return Buffer.concat([...parts, customSection('columns', new Uint32Array(list).buffer)]);
}
