import type { Command } from '../src/messages/reader.js';
import { DEFAULTS } from '../src/messages/tables.js';
import { ReaderHost } from '../src/reader/host.js';
import type { ReaderState } from '../src/types.js';
import { byId } from './elements.js';
import { showMessage } from './messages.js';

const listeners: ((state: ReaderState) => void)[] = [];

/** What the user has chosen replaces these options, as the reader remembers it. */
export const host: ReaderHost = new ReaderHost(byId('text'), {
  remember: 'page',
  mode: 'type',
  theme: 'system',
  measure: DEFAULTS.measure,
  tuning: true,
  fisheyeAlign: 'center',
  onChange: showState,
  onError({ name, message }) {
    // That one has a bar of its own, which stays.
    if (name === 'MarksNotSavedError') return;
    showMessage(message.replace(/^pinchread: (.)/, (_, first: string) => first.toUpperCase()));
  },
});

export function onChange(listener: (state: ReaderState) => void): void {
  listeners.push(listener);
}

/** Brings the controls up to date, without waiting for the text to come to rest. */
export function showState(state = host.getState()): void {
  for (const listener of listeners) listener(state);
}

export function run(command: Command): void {
  host.run(command);
  showState();
}

/** So that the arrow and page keys move the text. */
export function focusText(): void {
  byId('text').querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
}
