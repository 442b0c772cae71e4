// What can differ between the two readers, and how its text in the address becomes an option.

import type { ReaderOptions } from '../src/index.js';

export const SIDES = ['a', 'b'] as const;
export type Side = (typeof SIDES)[number];

export interface Policy {
  option: keyof ReaderOptions;
  label: string;
  /** Each value with its label. The first is the default. */
  choices?: Record<string, string>;
  /** For a number. An empty field is the default, which the placeholder names. */
  field?: { min: number; max: number; step: number; placeholder: string };
}

const named = (...values: string[]): Record<string, string> => Object.fromEntries(values.map((name) => [name, name]));
const field = (min: number, max: number, step: number, usual: number | string): Policy['field'] => ({
  min,
  max,
  step,
  placeholder: `${usual}`,
});

export const POLICIES: Policy[] = [
  { option: 'mode', label: 'Mode', choices: named('type', 'pinch-morph', 'morph', 'lens') },
  {
    option: 'gain',
    label: 'Gain',
    choices: named('proportional', 'power:0.6', 'power:1.5', 'pixels', 'scale:1.125', 'scale:1.2', 'scale:1.5'),
  },
  { option: 'rewrap', label: 'Rewrap', choices: named('live', 'release') },
  { option: 'anchor', label: 'Anchor', choices: named('fingers', 'top', 'center', 'none') },
  { option: 'breaks', label: 'Breaks', choices: named('best', 'greedy') },
  { option: 'falloff', label: 'Falloff', choices: named('cubic', 'linear', 'gaussian', 'band:0.3', 'band:0.6') },
  { option: 'fisheyeAlign', label: 'Fisheye align', choices: named('start', 'center') },
  { option: 'evenSpacing', label: 'Spacing', choices: { false: 'by size', true: 'even' } },
  { option: 'edgeOpacity', label: 'Edge opacity', field: field(0, 1, 0.05, 'legible') },
  { option: 'focusHeight', label: 'Focus height', field: field(0, 1, 0.05, 0.5) },
  { option: 'morphRadius', label: 'Fisheye radius', field: field(10, 2000, 10, 300) },
  { option: 'edgeFontSize', label: 'Edge size', field: field(1, 60, 1, 11) },
  { option: 'lensRadius', label: 'Lens radius', field: field(10, 2000, 10, 200) },
  { option: 'maxScale', label: 'Lens scale', field: field(1, 10, 0.25, 2.5) },
];

/** The reader refuses what is not a value of the option. */
export function optionFrom({ option, field }: Policy, text: string): ReaderOptions {
  const switches: Record<string, boolean> = { true: true, false: false };
  if (text === '') return { [option]: undefined };
  return { [option]: field ? Number(text) : Object.hasOwn(switches, text) ? switches[text] : text };
}
