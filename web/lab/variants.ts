// The table of controls, with a column for each reader.

import { byId } from '../page/elements.js';
import type { Reader } from '../src/index.js';
import { keepInAddress } from './address.js';
import { optionFrom, POLICIES, type Policy, type Side, SIDES } from './policies.js';
import { showProblem } from './problem.js';

type Control = HTMLInputElement | HTMLSelectElement;

export function nameOf(side: Side): string {
  return byId(`name-${side}`).textContent;
}

function addRow(label: string, key: string, create: () => Control): [Side, Control][] {
  const row = byId<HTMLTableSectionElement>('policies').insertRow();
  row.append(Object.assign(document.createElement('th'), { scope: 'row', textContent: label }));
  return SIDES.map((side) => {
    const control = row.insertCell().appendChild(create());
    Object.assign(control, {
      name: `${side}.${key}`,
      ariaLabel: `${label} of ${side.toUpperCase()}`,
      autocomplete: 'off',
    });
    return [side, control];
  });
}

function createControl({ choices, field }: Policy): Control {
  if (!choices) return Object.assign(document.createElement('input'), { type: 'number', ...field });
  const select = document.createElement('select');
  select.append(...Object.entries(choices).map(([value, label]) => new Option(label, value)));
  return select;
}

/** Calls `apply` with the value in the address, and with each later one. */
function follow(control: Control, usual: string, apply: (text: string) => void): void {
  const attempt = (text: string): void => {
    try {
      apply(text);
      if (control.ariaInvalid) showProblem('');
      control.ariaInvalid = null;
    } catch (error) {
      control.ariaInvalid = 'true';
      showProblem(`${control.ariaLabel} is not used. ${(error as Error).message}`);
    }
  };
  attempt(keepInAddress(control, usual));
  control.addEventListener('input', () => attempt(control.value));
}

/** The readers must have loaded, so that they refuse a bad value at once. */
export function setUpVariants(readers: Record<Side, Reader>): void {
  for (const [side, control] of addRow('Name', 'name', () => document.createElement('input'))) {
    const usual = side.toUpperCase();
    follow(control, usual, (name) => (byId(`name-${side}`).textContent = name || usual));
  }
  for (const policy of POLICIES) {
    const [usual = ''] = Object.keys(policy.choices ?? {});
    for (const [side, control] of addRow(policy.label, policy.option, () => createControl(policy))) {
      follow(control, usual, (text) => readers[side].setOptions(optionFrom(policy, text)));
    }
  }
}
