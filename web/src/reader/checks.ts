// The arguments of a reader's methods, which may come from untyped code.

import type { TextRange } from '../types.js';

/** Offsets reach the engine as 32 bits. */
const MAX_OFFSET = 2 ** 31;

export function checkString(caller: string, value: string): string {
  if (typeof value !== 'string') throw new TypeError(`pinchread: ${caller} takes a string`);
  return value;
}

export function checkNumber(caller: string, value: number): number {
  if (typeof value !== 'number' || Number.isNaN(value)) throw new TypeError(`pinchread: ${caller} takes a number`);
  return value;
}

export function checkOffset(caller: string, offset: number): number {
  return Math.min(MAX_OFFSET, Math.max(0, Math.floor(checkNumber(caller, offset))));
}

export function checkRange(caller: string, range: TextRange): TextRange {
  if (!(range?.start <= range?.end)) throw new RangeError(`pinchread: ${caller} takes { start, end }, in that order`);
  return { start: checkOffset(caller, range.start), end: checkOffset(caller, range.end) };
}

export function checkChoice<T>(what: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new RangeError(`pinchread: ${what} must be one of ${choices.map(String).join(', ')}`);
}
