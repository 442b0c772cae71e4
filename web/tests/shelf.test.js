import assert from 'node:assert/strict';
import { test } from 'node:test';
import { epub, png } from './support/books.js';
import * as h from './support/harness.js';
import { assertAccessible, load, pageWithFile, pickAndWait, press, shows } from './support/reader-page.js';

const harness = h.useBrowser();
const RED = png(600, 900, [255, 0, 0, 255]);
const BLUE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 90" onload="top.probe.ran = 1">
  <script>top.probe.ran = 1</script><rect width="60" height="90" fill="#00f"/></svg>`;

const book = (cover, picture, author) =>
  epub([`<p>The book of ${cover}.</p>`], { [cover]: picture }, { author, cover });
const names = (page) => page.locator('#books li:visible .name').allTextContents();

test('a recent file has its author, and a thumbnail of its cover if that can be drawn', async () => {
  const page = await harness.readerPage({ options: { remember: 'test' } });
  await h.open(page, 'red.epub', book('c.png', RED, 'Ann Ames'));
  await h.open(page, 'blue.epub', book('c.svg', BLUE));
  await h.open(page, 'broken.epub', book('d.png', RED.subarray(0, 40)));
  const kept = await page.evaluate(async () => {
    const describe = async (cover) => {
      const [image, context] = [await createImageBitmap(cover), new OffscreenCanvas(1, 1).getContext('2d')];
      context.drawImage(image, 0, 0, 1, 1);
      const color = [...context.getImageData(0, 0, 1, 1).data].map((value) => Math.round(value / 255)).join('');
      return `${cover.type} ${image.width}x${image.height} ${color}`;
    };
    const files = await reader.getRecentFiles();
    return Promise.all(files.map(async ({ author, cover }) => [author, cover && (await describe(cover))]));
  });
  assert.deepEqual(kept, [
    [null, null],
    [null, 'image/jpeg 280x420 0011'],
    ['Ann Ames', 'image/jpeg 280x420 1001'],
  ]);
  assert.deepEqual(await page.evaluate(() => [probe.ran, probe.errors]), [undefined, []]);
});

test('the shelf shows cover, title, author and progress as text, and filters without case or accents', async () => {
  const page = await pageWithFile(harness, 'red.epub', book('c.png', RED, '&lt;i&gt;Zoë Ames'));
  await pickAndWait(page, 'ferry.txt', h.prose());
  await h.call(page, 'goTo', 1e9);
  await press(page, 'Open');
  await page.getByRole('button', { name: 'Tides & Ties <i>Zoë Ames' }).locator('img').waitFor();
  await page.getByRole('button', { name: 'ferry.txt 100%' }).locator('.made').waitFor();
  await assertAccessible(page, 'the shelf');
  await page.getByLabel('Filter').fill('ZOE tides');
  assert.deepEqual(await names(page), ['Tides & Ties']);
  await page.getByLabel('Filter').fill('whale');
  await page.getByText('No book on the shelf has those words.').waitFor();
  await page.getByLabel('Filter').fill('red');
  await page.locator('.book:visible').click();
  await shows(page, 'The book of c.png');
});

test('a Gutenberg text is shelved by the title and author in its head', async () => {
  const page = await harness.readerPage({ options: { remember: 'test' } });
  const head =
    'The Project Gutenberg EBook of Tides\n\nTitle: Tides\n\nAuthor: Ann Ames\n\n*** START OF THIS PROJECT GUTENBERG EBOOK TIDES ***';
  await h.open(page, 'pg1.txt', `${head}\n\n${h.prose(3)}`);
  const [{ title, author }] = await page.evaluate(() => reader.getRecentFiles());
  assert.deepEqual([title, author], ['Tides', 'Ann Ames']);
});

test('a file that the first release kept is on the shelf, and opens', async () => {
  const page = await harness.blankPage();
  await page.evaluate(async () => {
    const opening = indexedDB.open('pinchread:page', 1);
    opening.onupgradeneeded = ({ target: { result: database } }) => {
      const file = new File(['Words of old'], 'old.txt');
      const { name, size, lastModified } = file;
      const note = { name, size, lastModified, title: null, progress: 0.5, options: { name }, order: 1 };
      database.createObjectStore('states');
      database.createObjectStore('notes', { keyPath: 'name' }).put(note);
      database.createObjectStore('files').put(file, name);
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    window.reader = pinchread.createPinchType(host, { remember: 'page' });
  });
  const [kept] = await page.evaluate(() => reader.getRecentFiles());
  assert.deepEqual([kept.title, kept.author, kept.cover, kept.progress], [null, null, null, 0.5]);
  await load(page, harness.server.url);
  await shows(page, 'Words of old');
  await press(page, 'Open');
  await page.getByRole('button', { name: /^old\.txt/ }).waitFor();
});
