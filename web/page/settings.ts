// The settings panel and the mode switch. Each control is named after the option that it sets.

import type { Mode, ReaderOptions } from '../src/index.js';
import { showTheme } from './appearance.js';
import { byId } from './elements.js';
import { showMessage } from './messages.js';
import { MAX_SIZE, MIN_SIZE, onChange, reader } from './reader.js';

const SIZE_STEP = 1.125;
const MODES: Mode[] = ['type', 'pinch-morph', 'lens'];

const controls = [...document.querySelectorAll<HTMLInputElement>(':is(#settings, #modes) [name]')];

/** The far end of the line length's slider stands for no limit. */
const isUnlimited = ({ name, value, max }: HTMLInputElement): boolean => name === 'measure' && value === max;

function valueOf(control: HTMLInputElement): string | number | boolean | undefined {
  if (control.type === 'checkbox') return control.checked;
  if (control.type === 'range') return isUnlimited(control) ? 0 : control.valueAsNumber;
  return control.value || undefined;
}

function showSlider(slider: HTMLInputElement, value: number): void {
  const { name, min, max } = slider;
  slider.value = `${value || max}`;
  const unit = { padding: ' px', measure: ' em' }[name] ?? '';
  slider.nextElementSibling!.textContent = slider.ariaValueText = isUnlimited(slider) ? 'Full' : `${value}${unit}`;
  slider.style.setProperty('--filled', `${((slider.valueAsNumber - +min) / (+max - +min)) * 100}%`);
}

function showSettings(): void {
  const options = reader.getOptions();
  for (const control of controls) {
    const value = options[control.name as keyof ReaderOptions];
    if (control.type === 'radio') control.checked = control.value === value;
    else if (control.type === 'checkbox') control.checked = value === true;
    else if (control.type === 'range') showSlider(control, value as number);
    else control.value = (value as string | undefined) ?? '';
  }
  const size = `${Math.round(reader.getState().fontSize)} px`;
  if (byId('size').textContent !== size) byId('size').textContent = size;
}

function change(changes: ReaderOptions): void {
  reader.setOptions(changes);
  showSettings();
  showTheme();
}

/** With no direction, it goes back to the usual size. */
export function stepSize(direction?: 1 | -1): void {
  const size = direction && reader.getState().fontSize * SIZE_STEP ** direction;
  reader.setFontSize(size && Math.min(MAX_SIZE, Math.max(MIN_SIZE, size)));
  showSettings();
}

export function nextMode(): void {
  change({ mode: MODES[(MODES.indexOf(reader.getOptions().mode!) + 1) % MODES.length] });
}

export function toggleSizeLock(): void {
  const sizeLocked = !reader.getOptions().sizeLocked;
  change({ sizeLocked });
  showMessage(sizeLocked ? 'The size is locked.' : 'The size is unlocked.');
}

export function setUpSettings(): void {
  onChange(showSettings);
  showSettings();
  for (const control of controls) control.addEventListener('input', () => change({ [control.name]: valueOf(control) }));
}
