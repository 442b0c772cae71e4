// Which trials there are, and in what order.

import { type Side, SIDES } from './policies.js';

export interface Condition {
  side: Side;
  /** A font size. */
  target: number;
}

export interface Plan {
  seed: number;
  conditions: Condition[];
}

/** Refuses what is out of range, with a message for the user. */
export function makePlan(given: Record<'targets' | 'repeats' | 'seed', string>): Plan {
  const targets = given.targets
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  if (targets.length === 0 || !targets.every((size) => size >= 8 && size <= 60)) {
    throw new RangeError('The target sizes must be numbers from 8 to 60, such as 12, 24, 36.');
  }
  const repeats = wholeNumber('The number of repeats', given.repeats, 1, 100);
  const seed = wholeNumber('The seed', given.seed, 0, 2 ** 32 - 1);
  const once = SIDES.flatMap((side) => targets.map((target) => ({ side, target })));
  const random = randomNumbers(seed);
  // Each condition comes once before any comes again, so that practice favours none.
  return { seed, conditions: Array.from({ length: repeats }, () => shuffled(once, random)).flat() };
}

function wholeNumber(what: string, text: string, min: number, max: number): number {
  const value = Number(text || NaN);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`${what} must be a whole number from ${min} to ${max}.`);
}

/** A counter through MurmurHash3's mixer. Seeds are shared in addresses, so this must never change. */
function randomNumbers(seed: number): () => number {
  return () => {
    let bits = (seed = (seed + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

function shuffled<T>(items: T[], random: () => number): T[] {
  const left = [...items];
  return items.flatMap(() => left.splice(Math.floor(random() * left.length), 1));
}
