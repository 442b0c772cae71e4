// What is being read: opening a file, reading it another way, and the recent files.

import { ENCODINGS } from '../src/messages/tables.js';
import type { OpenOptions, RecentFile } from '../src/types.js';
import { nextTask } from '../src/waiting.js';
import { byId } from './elements.js';
import { closeFind } from './find.js';
import { hideMessage, showMessage } from './messages.js';
import { onOpen } from './opening.js';
import { closePanel, showPanel } from './panels.js';
import { percent, showDocument } from './place.js';
import { openWithProgress } from './progress.js';
import { focusText, reader } from './reader.js';
import welcome from './welcome.txt';

const encoding = byId<HTMLSelectElement>('encoding');
const joinLines = byId<HTMLInputElement>('join-lines');
const bookStyles = byId<HTMLInputElement>('book-styles');
const wholePage = byId<HTMLInputElement>('whole-page');
let openFile: File | undefined;
/** Counts the files asked for. */
let asked = 0;
/** Until the first file or the welcome text is shown. */
let isBlank = true;

/** Whether it opened. If not, the text stays, and unless the user cancelled, they are told why. */
async function open(file: File, options?: OpenOptions): Promise<boolean> {
  const request = ++asked;
  closeFind();
  hideMessage();
  try {
    if (!(await openWithProgress(file, options, () => (isBlank = false)))) return false;
    openFile = file;
    showDocument(file.name);
    return true;
  } catch (error) {
    closePanel();
    showMessage(`${(error as Error).message}.`);
    return false;
  } finally {
    if (request === asked) {
      showHowItIsRead();
      if (isBlank) void showWelcome();
    }
  }
}

async function showWelcome(): Promise<void> {
  isBlank = false;
  reader.setText(welcome);
  await Promise.allSettled([reader.ready]);
  if (!openFile) showDocument('');
}

async function openGiven(source: File | string): Promise<void> {
  closePanel();
  // Closing a panel restyles the whole page, which is enough for one task.
  await nextTask();
  const isOpen = typeof source === 'string' ? open(pastedFile(source), { format: 'text' }) : open(source);
  if (!(await isOpen)) return;
  focusText();
  const about = reader.getDocument();
  if (about?.encodingGuessed) showMessage(`Read as ${about.encoding}, which is a guess.`, { offersEncoding: true });
}

/** Named by its first words, so that the recent files tell one paste from another. */
function pastedFile(text: string): File {
  const letters = [...text.trim().slice(0, 200).replace(/\s+/g, ' ')];
  return new File([text], letters.slice(0, 40).join('') + (letters.length > 40 ? '…' : ''));
}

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
  if (openFile) void open(openFile, options);
}

function createRecentItem({ file, title, progress }: RecentFile): Node {
  const item = byId<HTMLTemplateElement>('recent-file').content.cloneNode(true) as DocumentFragment;
  const [entry, remove] = [...item.querySelectorAll('button')] as [HTMLButtonElement, HTMLButtonElement];
  entry.firstElementChild!.textContent = title ?? file.name;
  entry.lastElementChild!.textContent = percent(progress);
  entry.addEventListener('click', () => void openGiven(file));
  remove.ariaLabel = remove.title = `Remove ${title ?? file.name}`;
  remove.addEventListener('click', () => {
    byId('library').querySelector<HTMLElement>('[autofocus]')!.focus();
    reader.removeRecentFile(file.name).then(showRecent, (error: Error) => showMessage(error.message));
  });
  return item;
}

async function showRecent(): Promise<void> {
  const recent = await reader.getRecentFiles();
  byId('recent').hidden = recent.length === 0;
  byId('recent-files').replaceChildren(...recent.map(createRecentItem));
}

export function showLibrary(): void {
  showPanel('library');
  void showRecent();
}

export function showEncodings(): void {
  showLibrary();
  encoding.focus();
}

/** Shows the last file again, or else the welcome text. */
export async function setUpLibrary(): Promise<void> {
  const choices = ENCODINGS.map(([name, users]) => new Option(`${users} (${name})`, name));
  encoding.append(new Option('', ''), ...choices);
  byId('reading').addEventListener('change', readAgain);
  onOpen((source) => void openGiven(source));

  const [last] = await reader.getRecentFiles();
  if (asked === 0) await (last ? open(last.file) : showWelcome());
}
