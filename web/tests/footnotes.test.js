import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { assertAccessible } from './support/reader-page.js';

const harness = h.useBrowser();
const TEXT = `We sailed at dawn[^tide], by [the chart](https://example.org/chart).

${h.prose(40)}

[^tide]: The tide was against us: see [the tables](https://example.org/tables).
`;

async function book(settings) {
  const page = await harness.readerPage(settings);
  await h.open(page, 'voyage.md', TEXT);
  return page;
}
async function centerOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}
const noteLink = (page) => page.locator('a[href^="#"]').first();

test('a tap opens a note in place, and a tap on the link behind the sheet only closes it', async () => {
  const page = await book();
  const [fingers, before] = [await Fingers.on(page), await h.state(page)];
  const chart = await centerOf(page.getByRole('link', { name: 'chart' }).first());
  page.context().on('page', () => harness.uncaught.push('a link was opened'));
  await fingers.tap(await centerOf(noteLink(page)));
  const note = page.getByRole('note');
  assert.match(await note.textContent(), /The tide was against us: see the tables\./);
  const open = await h.settle(page);
  assert.deepEqual([open.lines, open.canGoBack, !!open.footnote], [before.lines, false, true]);
  assert.equal(await page.evaluate((at) => document.elementFromPoint(...at).tagName, chart), 'CANVAS');

  await fingers.tap(chart);
  const closed = await h.settle(page);
  assert.deepEqual([closed.footnote, closed.lines, await note.count()], [null, before.lines, 0]);
  assert.equal(await page.evaluate((at) => document.elementFromPoint(...at).tagName, chart), 'A');
});

test('by keyboard, the note takes the focus for a screen reader, and Escape gives it back to the link', async () => {
  const page = await book({ device: DESKTOP });
  await page.evaluate(() => {
    document.title = document.documentElement.lang = 'en';
    host.role = 'main';
    host.prepend(Object.assign(document.createElement('h1'), { textContent: 'Book' }));
  });
  await noteLink(page).press('Enter');
  await h.settle(page);
  assert.equal(await page.locator(':focus').getAttribute('role'), 'note');
  await assertAccessible(page, 'the note');
  await page.keyboard.press('Escape');
  assert.equal((await h.settle(page)).footnote, null);
  assert.match(await page.locator(':focus').getAttribute('href'), /^#/);
});

test('with footnoteSheets off, the link jumps', async () => {
  const page = await book({ options: { footnoteSheets: false } });
  await noteLink(page).press('Enter');
  const { footnote, canGoBack, progress } = await h.settle(page);
  assert.deepEqual([footnote, canGoBack, progress > 0.8], [null, true, true]);
});

test("an outside link has its address as its title, and one in a note's sheet asks first", async () => {
  const page = await book({ device: DESKTOP });
  const link = page.getByRole('link', { name: 'the chart' });
  assert.equal(await link.getAttribute('title'), 'https://example.org/chart');
  await page.evaluate(() => {
    probe.calls = [];
    window.confirm = (question) => probe.calls.push(question) > 1;
    window.open = (address) => probe.calls.push(address);
  });
  const [tables] = await page.evaluate(() => [reader.getText().indexOf('the tables')]);
  await h.clickText(noteLink(page));
  await h.settle(page);
  for (let count = 0; count < 2; count++)
    await h.call(page, 'send', { t: 0, type: 'command', command: { follow_link: tables } });
  const question = 'Open this link?\n\nhttps://example.org/tables';
  assert.deepEqual(await page.evaluate(() => probe.calls), [question, question, 'https://example.org/tables']);
});
