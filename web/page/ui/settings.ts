// The controls of the settings. index.html says where each goes, and the application's table what it offers.

import { DEFAULTS, SETTINGS } from '../../src/messages/tables.js';
import { camelCase } from '../../src/reader/options.js';
import { byId, create } from '../elements.js';
import { onChange, showState } from '../main.js';
import { reader } from './reader.js';

type Setting = (typeof SETTINGS)[number];
type Value = string | number | boolean | undefined;

const FONT_CHOICES = [
  ['sans', 'Inter', 'Sans'],
  ['serif', 'Libertinus Serif', 'Serif'],
  ['mono', 'JetBrains Mono', 'Mono'],
  ['system', "The device's font", 'System'],
] as const;
const SYSTEM_FAMILY = 'system-ui, sans-serif';

/** Each shows its option's value. */
const displays = new Map<string, (value: Value, isTuned: boolean) => void>();

function choose(name: string, value: Value): void {
  const isSystemFont = name === 'font' && value === 'system';
  if (isSystemFont) reader.setOptions({ font: undefined, fontFamily: reader.getOptions().fontFamily ?? SYSTEM_FAMILY });
  else reader.setOptions({ [name]: value });
  showState();
}

function createSwitch(name: string, label: string): Node[] {
  const input = create('input', { name, type: 'checkbox', role: 'switch', oninput: () => choose(name, input.checked) });
  displays.set(name, (value) => (input.checked = value === true));
  return [create('label', { className: 'row' }, label, input)];
}

function createRadios(name: string, choices: readonly (readonly [string, string, string])[]): HTMLElement[] {
  const inputs: HTMLInputElement[] = [];
  displays.set(name, (value) => inputs.forEach((input) => (input.checked = input.value === value)));
  return choices.map(([value, title, shortLabel]) => {
    // A click comes for the arrow keys too, and for the choice in force, which retries a font that failed to load.
    inputs.push(create('input', { name, type: 'radio', value, onclick: () => choose(name, value) }));
    const label = create('label', { title }, inputs.at(-1)!, create('span', {}, shortLabel));
    label.dataset[name] = value;
    return label;
  });
}

function createSlider(
  name: string,
  label: string,
  range: { unit: string; step: number; stops: readonly number[] },
): Node[] {
  const { unit, step, stops } = range;
  // Where there can be no limit, the far end stands for that.
  const unlimitedAt = stops.at(-1) === 0 ? Math.max(...stops) + 2 * step : undefined;
  const [min, max] = [stops[0]!, unlimitedAt ?? stops.at(-1)!];
  const slider = create('input', { id: name, name, type: 'range', min: `${min}`, max: `${max}`, step: `${step}` });
  const shown = create('span', { className: 'value', ariaHidden: 'true' });
  slider.oninput = () => choose(name, slider.valueAsNumber === unlimitedAt ? 0 : slider.valueAsNumber);
  displays.set(name, (value, isTuned) => {
    slider.value = `${value || (unlimitedAt ?? 0)}`;
    const text = slider.valueAsNumber === unlimitedAt ? 'Full' : `${value}${unit}`;
    shown.textContent = slider.ariaValueText = isTuned ? 'Auto' : text;
    slider.style.setProperty('--filled', `${((slider.valueAsNumber - min) / (max - min)) * 100}%`);
  });
  return [create('div', { className: 'row' }, create('label', { htmlFor: name }, label), slider, shown)];
}

function createControl({ name, label, offer }: Setting): Node[] {
  if (offer === 'switch') return createSwitch(camelCase(name), label);
  if ('choices' in offer) return createRadios(camelCase(name), offer.choices);
  return createSlider(camelCase(name), label, offer.range);
}

function setUpFonts(): void {
  const labels = createRadios('font', FONT_CHOICES);
  byId('fonts').append(...labels);
  displays.set('fontFamily', (family) => (labels.at(-1)!.style.fontFamily = `${family ?? SYSTEM_FAMILY}`));
}

export function setUpSettings(): void {
  for (const setting of SETTINGS) {
    document.querySelector(`[data-setting=${setting.name}]`)?.replaceWith(...createControl(setting));
  }
  setUpFonts();

  onChange(({ fontSize }) => {
    const [options, defaults] = [reader.getOptions(), DEFAULTS] as Record<string, Value>[];
    // Any family of the browser's counts as the system's, and its label is set in it.
    options!.font ??= options!.fontFamily ? 'system' : 'sans';
    const isTuned = (name: string): boolean => !!options!.tuning && options![name] === undefined;
    displays.forEach((display, name) => display(options![name] ?? defaults![name], isTuned(name)));
    const size = `${Math.round(fontSize)} px`;
    if (byId('size').textContent !== size) byId('size').textContent = size;
  });
}
