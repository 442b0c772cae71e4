// Real texts where PINCHREAD_CORPUS names them, with one paragraph a line, so that every reader gets the same.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prose } from '../../tests/support/harness.js';

const { PINCHREAD_CORPUS } = process.env;
const read = (name) => readFileSync(join(PINCHREAD_CORPUS, name), 'utf8');
const tidy = (paragraphs) =>
  paragraphs
    .map((paragraph) => paragraph.replace(/\s+/g, ' ').trim())
    .filter(Boolean)
    .join('\n\n');

const book = tidy((PINCHREAD_CORPUS ? read('books/moby-dick.txt') : prose(4000)).split(/\n\s*\n/));

/** Cut from the middle of the book, so that the same page is pinched at every length. */
function middle(kilobytes) {
  const [center, reach] = [book.length >> 1, kilobytes * 500];
  return { name: `${kilobytes} KB`, text: book.slice(center - reach, center + reach).trim() };
}

export const LENGTHS = [middle(20), middle(80), middle(300), { name: 'Whole book', text: book }];

export const SCRIPTS = Object.entries(PINCHREAD_CORPUS ? { Chinese: 'zh-Hans', Arabic: 'ar', Hindi: 'hi' } : {}).map(
  ([name, tag]) => ({ name, text: tidy(read(`scripts/udhr-${tag}.txt`).split('\n')) }),
);
