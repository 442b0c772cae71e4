// Every keystroke goes to the session, so there is no way to leave that loses the text.

import type { Mark } from '../../src/messages/reader.js';
import { byId } from '../elements.js';
import { host, showMessage } from '../main.js';
import { showPanel } from './panels.js';
import { onRequest, reader } from './reader.js';

let edited: { id: string; mark?: Mark; onClose?: () => void } | undefined;

export function editNote({ id, quote, note }: Pick<Mark, 'id' | 'quote' | 'note'>, onClose?: () => void): void {
  const field = byId<HTMLTextAreaElement>('note-text');
  edited = { id, mark: reader.getMarks().find((mark) => mark.id === id), onClose };
  byId('note-quote').textContent = quote;
  field.value = note;
  showPanel('note');
  field.setSelectionRange(note.length, note.length);
}

function write(note: string): void {
  if (!edited) return;
  try {
    reader.editMark(edited.id, { note });
  } catch {
    // Another tab has deleted the mark.
    const { range, color } = edited.mark ?? {};
    if (range) edited.id = reader.addMark(range, { color, note }) ?? edited.id;
    else showMessage('This mark has been deleted. Copy the note to keep it.');
  }
}

export function setUpNoteEditor(): void {
  const [dialog, field] = [byId<HTMLDialogElement>('note'), byId<HTMLTextAreaElement>('note-text')];
  onRequest('edit_note', (mark) => editNote(mark));
  let isWriting = false;
  field.addEventListener('input', () => {
    isWriting = true;
    write(field.value);
    isWriting = false;
  });
  // Or the next key would write over what another tab has added.
  onRequest('marks_changed', () => {
    const mark = edited && !isWriting ? reader.getMarks().find(({ id }) => id === edited?.id) : undefined;
    if (mark && mark.note !== field.value) field.value = mark.note;
  });
  field.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
    if (key === 'Enter' && (ctrlKey || metaKey)) dialog.close();
  });
  dialog.addEventListener('close', () => {
    // The event comes late, when another note may be open already.
    if (dialog.open) return;
    host.driver?.change((engine) => engine.save(), false);
    edited?.onClose?.();
    edited = undefined;
  });
}
