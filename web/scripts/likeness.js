// Orders a wasm module's functions so that each shares much with those just before it, where gzip looks for repeats.

import { CODE, Cursor, customSection, encodeNumber, readSections, section } from './wasm-sections.js';

/** Functions are compared by their runs of this many bytes. A run that most of them have says nothing. */
const RUN = 8;
const MAX_USERS = 200;
/** How far back (bytes) a repeat counts. */
const WINDOW = 16_000;
/** Added to a function's length, so that the tiniest do not always win. */
const OVERHEAD = 30;
const FUNCTION_NAMES = 1;

/** For each function its runs, each with the functions that have it and how many of those are in the window. */
function runsOf(bodies) {
  const runs = new Map();
  return bodies.map((body, index) => {
    const text = body.toString('latin1');
    const own = new Set(Array.from(text.slice(RUN - 1), (_, at) => text.slice(at, at + RUN)));
    return [...own].map((bytes) => {
      if (!runs.has(bytes)) runs.set(bytes, { users: [], near: 0 });
      runs.get(bytes).users.push(index);
      return runs.get(bytes);
    });
  });
}

function orderByLikeness(bodies) {
  const [runs, shared, left, order] = [runsOf(bodies), bodies.map(() => 0), new Set(bodies.keys()), []];
  const count = (index, change) => {
    for (const run of runs[index]) {
      const wasNear = run.near > 0;
      run.near += change;
      if (wasNear === run.near > 0 || run.users.length > MAX_USERS) continue;
      for (const user of run.users) shared[user] += change / Math.sqrt(run.users.length);
    }
    return change * bodies[index].length;
  };
  const likeness = (index) => shared[index] / (bodies[index].length + OVERHEAD);
  for (let oldest = 0, size = 0; left.size > 0;) {
    const next = [...left].reduce((best, index) => (likeness(index) > likeness(best) ? index : best));
    left.delete(next);
    order.push(next);
    size += count(next, 1);
    while (size > WINDOW && oldest < order.length - 1) size += count(order[oldest++], -1);
  }
  return order;
}

/** Takes a module with no names, and names each function by its place in that order, for Binaryen to sort by. */
export function nameByLikeness(wasm) {
  const cursor = new Cursor(readSections(wasm).sections.find(({ id }) => id === CODE).body);
  const bodies = Array.from({ length: cursor.number() }, () => cursor.take(cursor.number()));
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(({ kind }) => kind === 'function');
  const order = orderByLikeness(bodies);
  const names = bodies.flatMap((_, index) => {
    const name = Buffer.from(`f${String(order.indexOf(index)).padStart(6, '0')}`);
    return [...encodeNumber(imported.length + index), name.length, ...name];
  });
  return Buffer.concat([wasm, customSection('name', section(FUNCTION_NAMES, encodeNumber(bodies.length), names))]);
}
