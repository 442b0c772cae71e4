// The files that are kept, each with its cover.

import type { RecentFile } from '../../src/types.js';
import { byId, create } from '../elements.js';
import { showMessage } from '../main.js';
import { iconButton } from './icons.js';
import { openGiven } from './opening.js';
import { percent } from './place.js';
import { reader } from './reader.js';

/** The hues of made-up covers, as of book cloths. */
const HUES = [22, 55, 150, 195, 240, 275, 335];

/** Each book's element, and the words by which the filter finds it. */
let books: [item: HTMLElement, words: string][] = [];
let coverUrls: string[] = [];
let removed: File | undefined;

/** Without case or accents. */
const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

function createCover({ file, title, author, cover }: RecentFile): HTMLElement {
  if (cover) {
    coverUrls.push(URL.createObjectURL(cover));
    return create('img', { className: 'cover', alt: '', src: coverUrls.at(-1), draggable: false });
  }
  const name = title ?? file.name.replace(/\.(txt|md|markdown|x?html?|epub)$/i, '').replace(/[-_.]+/g, ' ');
  // Through attributes, so that these words are not the page's text a second time.
  const made = create('span', { className: 'cover made', ariaHidden: 'true' });
  Object.assign(made.dataset, { title: name.replace(/^./, (first) => first.toUpperCase()), author: author ?? '' });
  const hash = [...name].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)!) % 65_521, 0);
  made.style.setProperty('--hue', `${HUES[hash % HUES.length]}`);
  // The longest word should fit on a line.
  made.style.setProperty('--letters', `${Math.max(...name.split(/\s/).map((word) => word.length))}`);
  return made;
}

function createBook(book: RecentFile): (typeof books)[number] {
  const { file, author, progress } = book;
  const title = book.title ?? file.name;
  const entry = create(
    'button',
    { className: 'book', onclick: () => void openGiven(file) },
    createCover(book),
    create('span', { className: 'name', dir: 'auto' }, title),
    create('span', { className: 'author', dir: 'auto' }, author ?? ''),
    create('span', { className: 'read' }, percent(progress)),
  );
  entry.style.setProperty('--filled', percent(progress));
  const remove = iconButton('close', `Remove ${title}`, () => {
    byId('library').querySelector<HTMLElement>('[autofocus]')!.focus({ preventScroll: true });
    removed = file;
    reader.removeRecentFile(file.name).then(
      () => {
        showMessage(`Removed ${title}.`, { offer: ['Open again', 'open_removed'] });
        return showShelf();
      },
      (error: Error) => showMessage(error.message),
    );
  });
  return [create('li', {}, entry, remove), plain(`${title} ${author ?? ''} ${file.name}`)];
}

function filter(): void {
  const wanted = plain(byId<HTMLInputElement>('filter').value).split(/\s+/);
  for (const [item, words] of books) item.hidden = !wanted.every((word) => words.includes(word));
  byId('no-books').hidden = books.some(([item]) => !item.hidden);
}

export async function showShelf(): Promise<void> {
  const kept = await reader.getRecentFiles();
  for (const url of coverUrls) URL.revokeObjectURL(url);
  coverUrls = [];
  books = kept.map(createBook);
  byId('shelf').hidden = kept.length === 0;
  byId('books').replaceChildren(...books.map(([item]) => item));
  filter();
}

/** That puts it back on the shelf, with its place and its marks. */
export function openRemoved(): void {
  if (removed) void openGiven(removed);
}

export function setUpShelf(): void {
  const [dialog, field] = [byId('library'), byId<HTMLInputElement>('filter')];
  field.addEventListener('input', filter);
  // The panel keeps its height, or the field would move while it is typed in.
  field.addEventListener('focus', () => (dialog.style.height = `${dialog.offsetHeight}px`));
  dialog.addEventListener('close', () => (field.value = dialog.style.height = ''));
}
