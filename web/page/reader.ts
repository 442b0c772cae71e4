import { createPinchType, type ReaderState } from '../src/index.js';
import { byId } from './elements.js';
import { showMessage } from './messages.js';

export const MIN_SIZE = 8;
export const MAX_SIZE = 60;

const listeners: ((state: ReaderState) => void)[] = [];

/** What the user has chosen replaces these, as the reader remembers it. */
export const reader = createPinchType(byId('text'), {
  remember: 'page',
  theme: 'system',
  lineHeight: 1.57,
  padding: 28,
  measure: 36,
  hyphenate: true,
  minFontSize: MIN_SIZE,
  maxFontSize: MAX_SIZE,
  onChange: (state) => listeners.forEach((listener) => listener(state)),
  onError: (error) => showMessage(error.message.replace(/^pinchread: (.)/, (_, first: string) => first.toUpperCase())),
});

export function onChange(listener: (state: ReaderState) => void): void {
  listeners.push(listener);
}

/** So that the arrow and page keys move the text. */
export function focusText(): void {
  byId('text').querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
}
