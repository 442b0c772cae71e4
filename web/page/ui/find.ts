import type { ReaderState } from '../../src/types.js';
import { byId } from '../elements.js';
import { focusText, onChange, onOpening, run } from '../main.js';
import { closePanel } from './panels.js';
import { onRequest, reader } from './reader.js';

function openFind(seed: string): void {
  const [bar, query] = [byId('find'), byId<HTMLInputElement>('query')];
  closePanel();
  if (bar.hidden) {
    query.value = seed;
    bar.hidden = false;
    reader.select(null);
    reader.find(query.value);
  }
  query.focus();
  query.select();
}

/** The match stays selected, to be copied. */
export function closeFind(): void {
  const bar = byId('find');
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
  const query = byId<HTMLInputElement>('query');
  onChange(showCount);
  onRequest('show_find', openFind);
  onOpening((step) => step === 'asked' && closeFind());
  // Not while an input method composes, when the letters are not yet the word.
  query.addEventListener('input', (event) => (event as InputEvent).isComposing || reader.find(query.value));
  query.addEventListener('compositionend', () => reader.find(query.value));
  query.addEventListener('keydown', ({ key, shiftKey, isComposing }) => {
    if (key !== 'Enter' || isComposing) return;
    if (shiftKey) reader.findPrevious();
    else reader.findNext();
  });
}
