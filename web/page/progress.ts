// The bar that shows while a file is slow to open.

import type { OpenOptions } from '../src/types.js';
import { byId } from './elements.js';
import { focusText, host } from './reader.js';

/** A file that opens within this long (ms) shows no bar. */
const DELAY = 400;

const bar = byId('opening');
const meter = byId<HTMLProgressElement>('opening-share');
/** Stops the file that is on its way. */
let current: AbortController | undefined;
let timer = 0;

function finish(): void {
  current = undefined;
  clearTimeout(timer);
  if (bar.contains(document.activeElement)) focusText();
  bar.hidden = true;
}

/** Whether there was a file to stop. */
export function cancelOpening(): boolean {
  const wasOpening = !!current;
  current?.abort();
  finish();
  return wasOpening;
}

/** False if it was cancelled, by the user or by a later file. */
export async function openWithProgress(
  file: File,
  options: OpenOptions | undefined,
  onShown: () => void,
): Promise<boolean> {
  cancelOpening();
  const { signal } = (current = new AbortController());
  byId('opening-name').textContent = file.name;
  meter.removeAttribute('value');
  timer = setTimeout(() => (bar.hidden = false), DELAY);
  const onProgress = (share: number): void => {
    if (share > 0) meter.value = share;
    if (share < 1) return;
    finish();
    onShown();
  };
  try {
    await host.opener.open(file, { ...options, signal, onProgress });
  } catch (error) {
    if (signal.aborted) return false;
    finish();
    throw error;
  }
  return true;
}
