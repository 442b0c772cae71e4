import { MAX_QUERY_SEED_BYTES } from '../src/messages/tables.js';
import type { ReaderState } from '../src/types.js';
import { byId } from './elements.js';
import { closePanel } from './panels.js';
import { focusText, onChange, reader, run } from './reader.js';

const bar = byId('find');
const query = byId<HTMLInputElement>('query');

export function openFind(last: string): void {
  closePanel();
  if (bar.hidden) {
    // The session does not know what the browser has selected.
    const { selection, matches } = reader.getState();
    const isSeed = selection && !matches && selection.end - selection.start <= MAX_QUERY_SEED_BYTES;
    query.value = isSeed ? reader.getText(selection) : last;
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
  run('end_find');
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
