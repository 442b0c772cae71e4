import { settle } from './harness.js';

export const marksOf = (page) => page.evaluate(() => reader.getMarks());
export const quotesOf = async (page) => (await marksOf(page)).map(({ quote }) => quote);

export function waitForQuotes(page, quotes) {
  const areThere = (quotes) => String(reader.getMarks().map(({ quote }) => quote)) === String(quotes);
  return page.waitForFunction(areThere, quotes, { polling: 20 });
}

/** Where these words first come in the reader's text. */
export function rangeOf(page, words) {
  return page.evaluate((words) => {
    const [text, size] = [reader.getText(), (part) => new TextEncoder().encode(part).length];
    if (!text.includes(words)) throw new Error(`the text lacks "${words}"`);
    const start = size(text.slice(0, text.indexOf(words)));
    return { start, end: start + size(words) };
  }, words);
}

/** Returns the mark's id. */
export async function mark(page, words, details) {
  const id = await page.evaluate((args) => reader.addMark(...args), [await rangeOf(page, words), details]);
  await settle(page);
  return id;
}

/** The box of the first of these words that is on one line in view. */
export function boxOf(page, words) {
  return page.evaluate((words) => {
    const walker = document.createTreeWalker(reader.canvas.parentElement, NodeFilter.SHOW_TEXT);
    for (let node; (node = walker.nextNode());) {
      const [range, at] = [new Range(), node.data.indexOf(words)];
      if (at < 0) continue;
      range.setStart(node, at);
      range.setEnd(node, at + words.length);
      const { left, right, top, bottom } = range.getBoundingClientRect();
      const center = [(left + right) / 2, (top + bottom) / 2];
      if (top >= 0 && bottom <= innerHeight) return { left, right, top, bottom, center };
    }
    throw new Error(`"${words}" is not on a line in view`);
  }, words);
}

export async function dragOver(page, words) {
  const { left, right, center } = await boxOf(page, words);
  await page.mouse.move(left + 1, center[1]);
  await page.mouse.down();
  await page.mouse.move(right - 1, center[1], { steps: 4 });
  await page.mouse.up();
}

/** While it is full, every write to IndexedDB fails. */
export function setDiskFull(page, isFull) {
  return page.evaluate((isFull) => {
    probe.put ??= IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (...args) {
      if (isFull) throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
      return probe.put.apply(this, args);
    };
  }, isFull);
}

/** Runs in a page before its own scripts. */
export function blockStorage() {
  indexedDB.open = () => {
    throw new DOMException('Access is denied', 'SecurityError');
  };
}
