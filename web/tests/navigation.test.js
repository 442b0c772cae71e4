import assert from 'node:assert/strict';
import { test } from 'node:test';
import { VOYAGE } from './support/books.js';
import { DESKTOP } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();
const desktop = { ...DESKTOP, viewport: { width: 420, height: 700 }, permissions: ['clipboard-read'] };

/** Its note is jumped to, as any other link within the text is. */
async function voyage(device) {
  const page = await harness.readerPage({ device, options: { footnoteSheets: false } });
  await h.open(page, 'voyage.md', VOYAGE);
  await page.evaluate(() => reader.setOptions({ onChange: (state) => (probe.reported = state) }));
  return page;
}
const isShown = ({ lines }, words) => lines.some(({ text }) => text.includes(words));
const selectedText = (page) => page.evaluate(() => reader.getText(reader.getState().selection));
const copy = (page) => page.keyboard.press('Control+c').then(() => page.evaluate(() => navigator.clipboard.readText()));

test('find ignores case, accents and kinds of quote, and counts, steps and highlights', async () => {
  const page = await voyage();
  const found = await h.call(page, 'find', 'NAIVE albatross said "good');
  assert.deepEqual(found.matches, { current: 1, total: 1, complete: true });
  assert.equal(await selectedText(page), 'naïve albatross said “good');
  assert.ok(isShown(found, 'albatross') && (await h.ink(page)).colored > 1000);

  assert.equal((await h.call(page, 'find', 'gull 1')).matches.total, 11);
  assert.equal((await h.call(page, 'findNext')).matches.current, 2);
  await h.call(page, 'findPrevious');
  assert.equal((await h.call(page, 'findPrevious')).matches.current, 11);
  const ended = await h.call(page, 'find', '');
  assert.deepEqual([ended.matches, ended.selection, (await h.ink(page)).colored], [null, null, 0]);
  assert.equal((await h.call(page, 'goBack')).offset, 0);
});

test('a long text is searched over several frames, and the final count is reported', async () => {
  const page = await voyage();
  const first = await page.evaluate(() => {
    reader.setText('A needle in all this hay.\n\n'.repeat(400_000));
    reader.find('needle');
    return reader.getState().matches;
  });
  assert.equal(first.complete, false);
  await page.waitForFunction(() => probe.reported?.matches?.total === 400_000);
});

test('goTo reaches a chapter, and goBack returns from a jump unless it replaced the place', async () => {
  const page = await voyage();
  const { contents } = await page.evaluate(() => reader.getDocument());
  const there = await h.call(page, 'goTo', contents[1].offset);
  assert.deepEqual([there.chapter, there.offset, there.canGoBack], [1, contents[1].offset, true]);
  assert.equal((await h.call(page, 'goTo', contents[2].offset, { replace: true })).chapter, 2);
  const back = await h.call(page, 'goBack');
  assert.deepEqual([back.offset, back.canGoBack], [0, false]);
  assert.equal(await page.evaluate(() => probe.reported.offset), 0);
});

test('a tap on a note goes to it; a drag that starts there scrolls', async () => {
  const page = await voyage();
  const fingers = await Fingers.on(page);
  const { x, y, width, height } = await page.locator('a').first().boundingBox();
  const mark = [x + width / 2, y + height / 2];
  await fingers.drag(mark, [mark[0], mark[1] + 60]);
  assert.equal((await h.settle(page)).canGoBack, false);
  await page.touchscreen.tap(...mark);
  await page.waitForFunction(() => reader.getState().canGoBack);
  assert.ok(isShown(await h.settle(page), 'The tide was'));
  assert.ok(!page.url().includes('#'));
});

for (const pause of [null, 0, 300]) {
  const when = pause === null ? 'at rest' : `${pause} ms after a scroll`;
  test(`a tap that wobbles follows a link, ${when}`, async () => {
    const page = await voyage();
    const fingers = await Fingers.on(page);
    const { x, y, width, height } = await page.locator('a').first().boundingBox();
    const scroll = pause === null ? 0 : 30;
    if (scroll) await fingers.drag([200, 500], [200, 500 - scroll]);
    await page.waitForTimeout(pause ?? 0);
    await fingers.tap([x + width / 2, y + height / 2 - scroll]);
    await page.waitForFunction(() => reader.getState().canGoBack, null, { timeout: 5000 });
    assert.ok(isShown(await h.settle(page), 'The tide was'));
  });
}

test('links are reached by Tab, Backspace returns, and an outside link opens only when it is chosen', async () => {
  const page = await voyage(desktop);
  const requests = [];
  await page.context().route('https://example.org/**', (route) => {
    requests.push(route.request());
    return route.fulfill({ body: 'A chart' });
  });
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  assert.ok(isShown(await h.settle(page), 'The tide was'));
  await page.keyboard.press('Backspace');
  assert.equal((await h.settle(page)).offset, 0);

  assert.equal(requests.length, 0);
  const [popup] = await Promise.all([page.waitForEvent('popup'), h.clickText(page.locator('a[href^=https]').first())]);
  await popup.waitForURL('https://example.org/chart');
  assert.deepEqual([await popup.evaluate(() => opener), requests[0].headers().referer], [null, undefined]);
});

test('a link that changes its style is one stop for Tab', async () => {
  const page = await harness.readerPage({ device: desktop });
  const source =
    '[One **bold** word](https://example.org/a) [two](https://example.org/b), [three](https://example.org/b)';
  await h.open(page, 'links.md', source);
  await h.settle(page);
  const stops = await page.locator('a:not([tabindex="-1"])').allTextContents();
  assert.deepEqual(stops, ['One', 'two', 'three']);
});

test('the text scrolls by itself, reports as it goes, and stops at the end', async () => {
  const page = await voyage();
  await page.evaluate(() => reader.setAutoScroll(300));
  await page.waitForFunction(() => probe.reported?.autoScroll === 300 && probe.reported.offset > 0);
  await page.evaluate(() => reader.goTo(reader.getDocument().length - 1000));
  await page.waitForFunction(() => probe.reported.autoScroll === 0);
  assert.equal((await h.settle(page)).progress, 1);
});

test('a selection is told in text offsets, and copies the source across scripts, emoji and hyphens', async () => {
  const text = 'Mixed שלום עולם and 👩‍👩‍👧 in extra\u00adordinarily uncharacteristically long-winded words.\n\nNext.';
  const page = await harness.readerPage({ device: desktop, text, options: { fontSize: 44 } });
  const { lines } = await h.state(page);
  await page.mouse.dblclick(lines[0].x + 20, h.middleOf(lines[0]));
  assert.deepEqual((await h.state(page)).selection, { start: 0, end: 5 });
  await page.mouse.click(lines[1].x + 20, h.middleOf(lines[1]), { clickCount: 3 });
  assert.equal((await copy(page)).trim(), text.split('\n')[0]);

  // The range is cut inside a character at its start.
  await h.call(page, 'select', { start: 7, end: Buffer.byteLength(text.split(' in ')[0]) });
  assert.equal(await page.evaluate(() => String(getSelection())), 'שלום עולם and 👩‍👩‍👧');
  assert.equal((await h.call(page, 'select', null)).selection, null);
});

test('a selection outlives a pinch, and one longer than the DOM text copies whole', async () => {
  const text = h.prose(1000);
  const page = await harness.readerPage({ device: { permissions: ['clipboard-read'] }, text });
  await page.keyboard.press('Tab');
  await h.call(page, 'select', { start: 13, end: 100_000 });
  await (await Fingers.on(page)).pinch([195, 400], 100, 150);
  await h.call(page, 'goTo', 150_000);
  assert.equal(await copy(page), text.slice(13, 100_000));
  await page.keyboard.press('Control+a');
  await h.settle(page);
  assert.equal(await copy(page), text);
  assert.ok((await page.locator('p').count()) < 100);
});

test('a bad argument throws, names its cause, and leaves the reader running', async () => {
  const page = await voyage();
  const bad = [
    ['goTo', '5', /goTo takes a number/],
    ['find', 5, /find takes a string/],
    ['select', { start: 5, end: 1 }, /select takes/],
    ['setFontSize', 0, /fontSize: must be/],
    ['setAutoScroll', -1, /linesPerMinute: must be/],
    ['send', { t: 0, type: 'shake' }, /unknown type "shake"/],
  ];
  for (const [method, argument, message] of bad) await assert.rejects(h.call(page, method, argument), message);
  assert.equal((await h.call(page, 'setFontSize', 70)).fontSize, 70);
  assert.equal((await h.call(page, 'setFontSize')).fontSize, 18);
  assert.deepEqual(await h.errors(page), []);
});
