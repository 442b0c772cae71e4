import type { ReaderOptions } from '../src/index.js';
import { byId } from './elements.js';

/** The reader options that follow the style sheet's colours and the screen's safe area. */
export function appearance(): ReaderOptions {
  const colors = getComputedStyle(document.documentElement);
  const { top, right, bottom, left } = getComputedStyle(byId('safe-area'));
  return {
    background: colors.getPropertyValue('--paper').trim(),
    color: colors.getPropertyValue('--ink').trim(),
    insets: { top: parseFloat(top), right: parseFloat(right), bottom: parseFloat(bottom), left: parseFloat(left) },
  };
}

export function onAppearanceChange(listener: () => void): void {
  matchMedia('(prefers-color-scheme: light)').addEventListener('change', listener);
  new ResizeObserver(listener).observe(byId('safe-area'));
  // Half a turn moves the notch without changing any size.
  screen.orientation?.addEventListener('change', listener);
}
