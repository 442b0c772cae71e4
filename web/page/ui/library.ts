// The panel that opens a file, and reads the open one another way.

import { ENCODINGS } from '../../src/messages/tables.js';
import { byId } from '../elements.js';
import { onOpening, open, shown } from '../main.js';
import { watchOpenings } from './opening.js';
import { showPanel } from './panels.js';
import { reader } from './reader.js';
import { showShelf } from './shelf.js';

let encoding: HTMLSelectElement;
let joinLines: HTMLInputElement;
let bookStyles: HTMLInputElement;
let wholePage: HTMLInputElement;

function showHowItIsRead(): void {
  const about = reader.getDocument();
  byId('reading').hidden = !about?.format;
  if (!about) return;
  encoding.parentElement!.hidden = !about.encoding;
  joinLines.parentElement!.hidden = about.format !== 'text';
  bookStyles.parentElement!.hidden = about.format !== 'html' && about.format !== 'epub';
  wholePage.parentElement!.hidden = about.format !== 'html';
  encoding.options[0]!.text = about.options.encoding ? 'Automatic' : `Automatic (${about.encoding})`;
  encoding.value = about.options.encoding ?? '';
  joinLines.checked = !about.options.keepLines;
  bookStyles.checked = about.options.bookStyles ?? true;
  wholePage.checked = about.options.wholePage ?? false;
}

function readAgain(): void {
  const { format } = reader.getDocument()?.options ?? {};
  const options = {
    format,
    encoding: encoding.value || undefined,
    keepLines: !joinLines.checked,
    bookStyles: bookStyles.checked,
    wholePage: wholePage.checked,
  };
  if (shown.file) void open(shown.file, options);
}

export function showLibrary(): void {
  showPanel('library');
  void showShelf();
}

export function showEncodings(): void {
  showLibrary();
  encoding.focus();
}

export function setUpLibrary(): void {
  encoding = byId('encoding');
  joinLines = byId('join-lines');
  bookStyles = byId('book-styles');
  wholePage = byId('whole-page');
  const choices = ENCODINGS.map(([name, users]) => new Option(`${users} (${name})`, name));
  encoding.append(new Option('', ''), ...choices);
  byId('reading').addEventListener('change', readAgain);
  onOpening((step) => step === 'over' && showHowItIsRead());
  showHowItIsRead();
  watchOpenings();
}
