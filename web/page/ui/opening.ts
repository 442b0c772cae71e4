// What the user gives to be read: by the file picker, a drop or a paste.

import { nextTask } from '../../src/waiting.js';
import { byId, isTextField } from '../elements.js';
import { focusText, open as openFile, showMessage } from '../main.js';
import { closePanel } from './panels.js';
import { reader } from './reader.js';

export async function openGiven(source: File | string): Promise<void> {
  closePanel();
  // Closing a panel restyles the whole page, which is enough for one task.
  await nextTask();
  const isOpen = typeof source === 'string' ? openFile(pastedFile(source), { format: 'text' }) : openFile(source);
  if (!(await isOpen)) return;
  focusText();
  const about = reader.getDocument();
  if (about?.encodingGuessed)
    showMessage(`Read as ${about.encoding}, which is a guess.`, { offer: ['Change', 'encodings'] });
}

/** Named by its first words, so that the shelf tells one paste from another. */
function pastedFile(text: string): File {
  const letters = [...text.trim().slice(0, 200).replace(/\s+/g, ' ')];
  return new File([text], letters.slice(0, 40).join('') + (letters.length > 40 ? '…' : ''));
}

export function watchOpenings(): void {
  const open = (source: File | string): void => void openGiven(source);
  function openTransfer(data: DataTransfer | null): void {
    const text = data?.getData('text/plain');
    // Word processors copy a picture of the text along with it, while file managers copy the file's name.
    const file = [...(data?.files ?? [])].find(({ type }) => !text || !type.startsWith('image/'));
    const source = file ?? (text?.trim() && text);
    if (source) open(source);
  }
  watchPicker(open);
  watchDrop(openTransfer);
  watchPaste(open, openTransfer);
}

function watchPicker(open: (file: File) => void): void {
  const picker = byId<HTMLInputElement>('file');
  picker.addEventListener('change', () => {
    if (picker.files?.[0]) open(picker.files[0]);
    picker.value = ''; // Or choosing the same file again would not be a change.
  });
}

function watchDrop(open: (data: DataTransfer | null) => void): void {
  const hint = byId('drop-hint');
  // Letting go of a dragged selection must not replace the text that it came from.
  let isOwnDrag = false;
  let depth = 0;
  const setDepth = (value: number): void => {
    depth = Math.max(0, value);
    hint.classList.toggle('shown', depth > 0 && !isOwnDrag);
  };
  addEventListener('dragstart', () => (isOwnDrag = true));
  addEventListener('dragend', () => {
    isOwnDrag = false;
    setDepth(0);
  });
  addEventListener('dragenter', () => setDepth(depth + 1));
  addEventListener('dragleave', () => setDepth(depth - 1));
  addEventListener('dragover', (event) => isOwnDrag || event.preventDefault());
  addEventListener('drop', (event) => {
    setDepth(0);
    if (isOwnDrag) return;
    event.preventDefault();
    open(event.dataTransfer);
  });
}

/** A phone can paste only into a field, and reading the clipboard needs HTTPS and a permission, hence the dialog. */
function watchPaste(open: (text: string) => void, openTransfer: (data: DataTransfer | null) => void): void {
  const dialog = byId<HTMLDialogElement>('paste');
  const field = byId<HTMLTextAreaElement>('pasted');
  const read = byId<HTMLButtonElement>('paste-read');
  field.addEventListener('input', () => (read.disabled = !field.value.trim()));
  read.addEventListener('click', () => {
    dialog.close();
    open(field.value);
    field.value = '';
    read.disabled = true;
  });
  addEventListener('paste', (event) => {
    // The user is putting a text together, or a search or a note.
    if (dialog.open ? field.value : isTextField(event.target)) return;
    event.preventDefault();
    dialog.close();
    openTransfer(event.clipboardData);
  });
}
