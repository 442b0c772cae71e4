import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CRATE } from '../scripts/paths.js';
import { RUSSIAN_1251 } from './support/books.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();
const options = { remember: 'test' };
const BOOK = h.prose(200);

/** A reader in a new tab of the same browser. */
async function anotherTab(page, text = BOOK) {
  const tab = await harness.makeBlank(await harness.newTab(page.context()));
  await h.createReader(tab, { text, options });
  await h.call(tab, 'getRecentFiles');
  await tab.evaluate(() => reader.ready);
  await h.settle(tab);
  return tab;
}

/** The stored states by key, after every write that has begun. With `current`, that is stored first. */
function stored(page, current) {
  return page.evaluate(async (current) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('pinchread:test'));
    const store = database.transaction('states', 'readwrite').objectStore('states');
    if (current !== undefined) store.put(current, 'current');
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(done));
    database.close();
    return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
  }, current);
}

const optionsOf = (page) => page.evaluate(() => JSON.parse(JSON.stringify(reader.getOptions())));
const recent = (page) => page.evaluate(async () => (await reader.getRecentFiles()).map(({ file }) => file.name));

test('a reader stores nothing unless it is asked to', async () => {
  const page = await harness.readerPage();
  await h.open(page, 'book.txt', BOOK);
  await h.call(page, 'goTo', 5000);
  const kept = await page.evaluate(async () => [await indexedDB.databases(), localStorage.length, await caches.keys()]);
  assert.deepEqual([kept, await recent(page)], [[[], 0, []], []]);
});

test('place, size, mode and settings come back, also after a rename and an edit', async () => {
  const page = await harness.readerPage({ options });
  await h.open(page, 'book.txt', BOOK);
  const settings = { mode: 'pinch-morph', theme: 'sepia', fontFamily: 'serif', lineHeight: 1.8, justify: true };
  await h.call(page, 'setOptions', settings);
  await h.call(page, 'setFontSize', 31);
  const before = await h.call(page, 'goTo', BOOK.indexOf('Entry 120.'));
  await stored(page);

  const tab = await anotherTab(page, 'Something else');
  const after = await h.open(tab, 'renamed.txt', `A new preface.\n\n${BOOK}`);
  assert.deepEqual(await optionsOf(tab), { ...options, ...settings });
  assert.deepEqual([after.fontSize, after.offset], [31, before.offset + 16]);
});

test("two tabs keep each other's places and settings", async () => {
  const other = h.prose(50).replaceAll('ferry', 'barge');
  const first = await harness.readerPage({ text: BOOK, options });
  const second = await anotherTab(first, other);
  await h.call(second, 'setOptions', { padding: 12 });
  const inOther = await h.call(second, 'goTo', 3000);
  await first.bringToFront();
  await h.call(first, 'setOptions', { theme: 'light' });
  await h.call(first, 'goTo', BOOK.indexOf('Entry 99.'));
  await stored(first);

  const third = await anotherTab(first);
  assert.equal((await h.state(third)).offset, BOOK.indexOf('Entry 99.'));
  assert.equal((await h.call(third, 'setText', other)).offset, inOther.offset);
  const { padding, theme } = await optionsOf(third);
  assert.deepEqual([padding, theme], [12, 'light']);
});

test('a state of version 1 is read', async () => {
  const page = await harness.readerPage({ options });
  await stored(page, readFileSync(join(CRATE, 'tests/samples/state-1.json'), 'utf8'));
  const { theme, lineHeight, sizeLocked, fontFamily } = await optionsOf(await anotherTab(page));
  assert.deepEqual([theme, lineHeight, sizeLocked, fontFamily], ['sepia', 1.75, true, 'Noto Serif']);
});

test('a corrupt or newer state is kept aside, and the reading goes on', async () => {
  const page = await harness.readerPage({ options });
  const unreadable = ['{"version":1,"sett', '{"version":2,"future":true}', { not: 'text' }];
  for (const state of unreadable) {
    await stored(page, state);
    const tab = await anotherTab(page);
    await h.call(tab, 'goTo', 3000);
    assert.match((await h.errors(tab)).join('\n'), /^pinchread: .*kept aside: .*(damaged|newer).*$/);
    await tab.close();
  }
  const { current, ...aside } = await stored(page);
  assert.deepEqual([JSON.parse(current).version, Object.values(aside)], [1, unreadable]);
});

test('blocked storage is reported once, and the reading goes on', async () => {
  const page = await harness.blankPage();
  await page.evaluate(() => {
    indexedDB.open = () => {
      throw new DOMException('Access is denied', 'SecurityError');
    };
  });
  await h.createReader(page, { options });
  await h.open(page, 'book.txt', BOOK);
  assert.ok((await h.call(page, 'goTo', 3000)).offset > 2900);
  assert.deepEqual(await recent(page), []);
  assert.deepEqual(await h.errors(page), ["pinchread: the browser's storage can't be used: Access is denied"]);
});

test('a full disk loses no earlier state, and what it refused is written later', async () => {
  const page = await harness.readerPage({ text: BOOK, options });
  await h.call(page, 'goTo', 3000);
  const before = await stored(page);
  await page.evaluate(() => {
    probe.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (...args) {
      const request = probe.put.apply(this, args);
      this.transaction.abort();
      return request;
    };
  });
  await h.call(page, 'setOptions', { theme: 'sepia' });
  await h.open(page, 'big.txt', 'Opened all the same');
  assert.deepEqual([await stored(page), await recent(page), (await h.errors(page)).length], [before, [], 1]);

  await page.evaluate(() => void (IDBObjectStore.prototype.put = probe.put));
  await h.call(page, 'setFontSize', 20);
  assert.equal(JSON.parse((await stored(page)).current).settings.theme, 'sepia');
});

test('the latest 48 files are kept, with the encoding that was chosen, and can be removed', async () => {
  const page = await harness.readerPage({ options });
  await page.evaluate(async () => {
    for (let n = 1; n <= 49; n++) await reader.open(new File([`File ${n}`], `${n}.txt`));
  });
  await h.open(page, 'letter.txt', RUSSIAN_1251, { encoding: 'KOI8-R' });
  await h.call(page, 'removeRecentFile', '48.txt');

  const tab = await anotherTab(page);
  assert.deepEqual(
    await recent(tab),
    ['letter', 49, ...Array.from({ length: 45 }, (_, index) => 47 - index)].map((name) => `${name}.txt`),
  );
  await tab.evaluate(async () => reader.open((await reader.getRecentFiles())[0].file));
  assert.equal(await tab.evaluate(() => reader.getDocument().encoding), 'KOI8-R');
});
