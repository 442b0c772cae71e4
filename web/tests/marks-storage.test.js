import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as h from './support/harness.js';
import { blockStorage, mark, marksOf, quotesOf, setDiskFull, waitForQuotes } from './support/marks.js';

const harness = h.useBrowser();
const options = { remember: 'test' };
const BOOK = h.prose(200);
const NOT_SAVED = /^pinchread: the marks could not be saved: /;

async function anotherTab(page, text = BOOK) {
  const tab = await harness.makeBlank(await harness.newTab(page.context()));
  await h.createReader(tab, { text, options });
  await tab.evaluate(() => reader.ready);
  return tab;
}
const failures = async (page) => (await h.errors(page)).filter((error) => NOT_SAVED.test(error));
const waitForFailures = (page, count) =>
  page.waitForFunction((count) => probe.errors.filter((error) => /not be saved/.test(error)).length >= count, count);

test('marks come back after a rename and an edit, and one whose passage is gone waits for its return', async () => {
  const page = await harness.readerPage({ options });
  await h.open(page, 'book.txt', BOOK);
  await mark(page, 'island 7 rose', { note: 'Seven' });
  await mark(page, 'gull 150 followed');

  const tab = await anotherTab(page, 'Something else');
  await h.open(tab, 'renamed.txt', `A preface.\n\n${BOOK.replace(/Entry 7\..*\n\n/, '')}`);
  const found = (await marksOf(tab)).map(({ quote, range, note }) => [quote, !!range, note]);
  assert.deepEqual(found, [
    ['gull 150 followed', true, ''],
    ['island 7 rose', false, 'Seven'],
  ]);
  await h.open(tab, 'renamed.txt', BOOK);
  assert.deepEqual(await marksOf(tab), await marksOf(page));
});

test('marks outlast their file on the shelf, and a note that was typed just before the reader went', async () => {
  const page = await harness.readerPage({ options });
  await h.open(page, 'book.txt', BOOK);
  const id = await mark(page, 'island 7 rose');
  await h.call(page, 'removeRecentFile', 'book.txt');
  await page.evaluate((id) => {
    reader.editMark(id, { note: 'Last words' });
    reader.destroy();
  }, id);
  const tab = await anotherTab(page);
  await tab.waitForFunction(() => reader.getMarks()[0]?.note === 'Last words');
});

test('one tab deletes a mark while another adds one, and both see both changes at once', async () => {
  const first = await harness.readerPage({ text: BOOK, options });
  const id = await mark(first, 'island 7 rose');
  await mark(first, 'island 8 rose');
  const second = await anotherTab(first);
  assert.deepEqual(await quotesOf(second), ['island 7 rose', 'island 8 rose']);
  await Promise.all([
    first.evaluate((id) => reader.removeMark(id), id),
    second.evaluate(() => reader.addMark({ start: 0, end: 5 })),
  ]);
  for (const tab of [first, second, await anotherTab(first)]) await waitForQuotes(tab, ['Entry', 'island 8 rose']);
});

test('each new failure to save is reported at once, and what was refused is kept and written later', async () => {
  const page = await harness.readerPage({ text: BOOK, options });
  const other = await anotherTab(page);
  await page.bringToFront();
  await setDiskFull(page, true);
  await mark(page, 'island 7 rose');
  await waitForFailures(page, 1);
  await mark(page, 'island 8 rose');
  await other.evaluate(() => reader.addMark({ start: 0, end: 5 }));
  await waitForQuotes(page, ['Entry', 'island 7 rose', 'island 8 rose']);
  await h.call(page, 'setText', 'Another text');
  await h.call(page, 'setText', BOOK);
  await waitForQuotes(page, ['Entry', 'island 7 rose', 'island 8 rose']);
  assert.deepEqual([(await failures(page)).length, await quotesOf(other)], [1, ['Entry']]);

  await setDiskFull(page, false);
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await waitForQuotes(other, ['Entry', 'island 7 rose', 'island 8 rose']);
  await setDiskFull(page, true);
  await mark(page, 'island 9 rose');
  await waitForFailures(page, 2);
});

test('with storage blocked, marks work and are said not to be saved', async () => {
  const page = await harness.blankPage();
  await page.evaluate(blockStorage);
  await h.createReader(page, { options });
  await page.evaluate(() => reader.ready);
  await mark(page, 'island 7 rose');
  await waitForFailures(page, 1);
  assert.deepEqual(await failures(page), ['pinchread: the marks could not be saved: Access is denied']);
  assert.deepEqual(await quotesOf(page), ['island 7 rose']);
});

test('a notebook from a newer release is left as it is', async () => {
  const page = await harness.readerPage({ text: BOOK, options });
  await mark(page, 'island 7 rose');
  const notebook = (page, makesNewer) =>
    page.evaluate(async (makesNewer) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open('pinchread:test'));
      const store = database.transaction('states', 'readwrite').objectStore('states');
      const key = (await done(store.getAllKeys())).find((key) => key.startsWith('marks:'));
      if (makesNewer) store.put((await done(store.get(key))).replace('1', '2'), key);
      return done(store.get(key));
    }, makesNewer);
  const newer = await notebook(page, true);
  const tab = await anotherTab(page);
  await mark(tab, 'island 8 rose');
  await waitForFailures(tab, 1);
  assert.match((await failures(tab))[0], /newer/);
  assert.deepEqual([await notebook(tab), await quotesOf(tab)], [newer, ['island 8 rose']]);
});

test("the first frame does not wait for the marks, and other texts' marks are not read", async () => {
  const page = await harness.readerPage({ text: BOOK, options });
  await mark(page, 'island 7 rose');
  await h.call(page, 'setText', 'Quite another text');
  await mark(page, 'another');
  const tab = await harness.makeBlank(await harness.newTab(page.context()));
  const order = await tab.evaluate(
    async ([text, options]) => {
      const [order, { get }] = [[], IDBObjectStore.prototype];
      IDBObjectStore.prototype.get = function (key) {
        if (`${key}`.startsWith('marks:')) order.push('notebook');
        return get.call(this, key);
      };
      const reader = pinchread.createPinchType(host, {
        ...options,
        onFrame: () => order.length || order.push('frame'),
      });
      reader.setText(text);
      await reader.ready;
      return [...order, reader.getMarks().length];
    },
    [BOOK, options],
  );
  assert.deepEqual(order, ['frame', 'notebook', 1]);
});
