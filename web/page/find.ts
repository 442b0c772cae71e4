import type { ReaderState } from '../src/index.js';
import { byId } from './elements.js';
import { closePanel } from './panels.js';
import { focusText, onChange, reader } from './reader.js';

/** A longer selection is not taken as something to find. */
const MAX_SEED_BYTES = 200;

const bar = byId('find');
const query = byId<HTMLInputElement>('query');

export function openFind(): void {
  closePanel();
  if (bar.hidden) {
    const { selection } = reader.getState();
    if (selection && selection.end - selection.start <= MAX_SEED_BYTES) query.value = reader.getText(selection);
    bar.hidden = false;
    reader.select(null);
    reader.find(query.value);
  }
  query.focus();
  query.select();
}

/** The match stays selected, to be copied. */
export function closeFind(): void {
  if (bar.hidden) return;
  const { selection } = reader.getState();
  bar.hidden = true;
  reader.find('');
  focusText();
  reader.select(selection);
}

function showCount({ matches }: ReaderState): void {
  let count = '';
  if (matches?.complete && matches.total === 0) count = 'None';
  else if (matches) count = `${matches.current ?? '…'} of ${matches.total}${matches.complete ? '' : '+'}`;
  if (byId('count').textContent !== count) byId('count').textContent = count;
}

export function setUpFind(): void {
  onChange(showCount);
  // Not while an input method composes, when the letters are not yet the word.
  query.addEventListener('input', (event) => (event as InputEvent).isComposing || reader.find(query.value));
  query.addEventListener('compositionend', () => reader.find(query.value));
  query.addEventListener('keydown', ({ key, shiftKey, isComposing }) => {
    if (key !== 'Enter' || isComposing) return;
    if (shiftKey) reader.findPrevious();
    else reader.findNext();
  });
}
