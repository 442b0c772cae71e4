import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { VOYAGE } from './support/books.js';
import { DESKTOP } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import {
  blockStorage,
  boxOf,
  dragOver,
  mark,
  marksOf,
  quotesOf,
  rangeOf,
  setDiskFull,
  waitForQuotes,
} from './support/marks.js';
import { assertAccessible, exposeReader, load, pageWithFile, pickAndWait, press } from './support/reader-page.js';

const harness = h.useBrowser();
const NOTE = '<b>x</b> # x =1+1';

const voyage = (device = DESKTOP) => pageWithFile(harness, 'voyage.md', VOYAGE, device);
const menu = (page) => page.locator('#menu');
const rows = (page) => page.locator('#mark-list li');
const isAway = (page) => page.locator('#controls').evaluate(({ classList }) => classList.contains('away'));

async function keys(page, ...all) {
  for (const key of all) await page.keyboard.press(key);
}

async function tapButton(page, fingers, name) {
  const button = page.getByRole('button', { name, exact: true });
  await button.waitFor();
  const { x, y, width, height } = await button.boundingBox();
  await fingers.tap([x + width / 2, y + height / 2]);
}

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
}

test('a long press offers the menu clear of the handles, and a tap on it highlights the word', async () => {
  const page = await voyage({ viewport: { width: 320, height: 640 } });
  await page.evaluate(() => {
    probe.persists = 0;
    navigator.storage.persist = async () => probe.persists++;
  });
  const word = await boxOf(page, 'ferry');
  const devtools = await page.context().newCDPSession(page);
  // Only the touches that Chromium makes from a mouse become long presses.
  await devtools.send('Emulation.setEmitTouchEventsForMouse', { enabled: true, configuration: 'mobile' });
  const [x, y] = word.center.map(Math.round);
  const touch = (type, dy = 0) =>
    devtools.send('Input.emulateTouchFromMouseEvent', { type, x, y: y + dy, button: 'left', clickCount: 1 });
  await touch('mousePressed');
  for (const dy of [3, -2]) await touch('mouseMoved', dy);
  await page.waitForFunction(() => !getSelection().isCollapsed);
  await touch('mouseReleased');
  await devtools.send('Emulation.setEmitTouchEventsForMouse', { enabled: false });
  await menu(page).waitFor();
  const box = await menu(page).boundingBox();
  assert.ok(box.y > word.bottom + 30 && box.x >= 0 && box.x + box.width <= 320, JSON.stringify(box));

  await tapButton(page, await Fingers.on(page), 'Green highlight');
  await waitForQuotes(page, ['ferry']);
  await h.settle(page);
  const after = await page.evaluate(() => [reader.getMarks()[0].color, `${getSelection()}`, probe.persists]);
  assert.deepEqual([after, await menu(page).isHidden()], [['green', '', 1], true]);
});

test('a tapped highlight shows its note, can be recoloured, deleted and restored, and toggles no controls', async () => {
  const page = await voyage({});
  await mark(page, 'ferry', { note: NOTE });
  const [fingers, { center }] = [await Fingers.on(page), await boxOf(page, 'ferry')];
  await fingers.tap(center);
  await menu(page).getByText(NOTE).waitFor();
  await assertAccessible(page, 'the menu');
  await fingers.tap([195, 560]);
  await h.settle(page);
  assert.deepEqual([await menu(page).isHidden(), await isAway(page)], [true, false]);

  await fingers.tap(center);
  await tapButton(page, fingers, 'Pink highlight');
  await page.waitForFunction(() => reader.getMarks()[0].color === 'pink');
  await fingers.tap(center);
  await tapButton(page, fingers, 'Delete the highlight');
  await waitForQuotes(page, []);
  await tapButton(page, fingers, 'Undo');
  await waitForQuotes(page, ['ferry']);
  assert.equal((await marksOf(page))[0].note, NOTE);
});

test('by mouse, the menu copies, finds and fits a highlight, and leaves while the text moves', async () => {
  const page = await voyage({ ...DESKTOP, permissions: ['clipboard-read', 'clipboard-write'] });
  await dragOver(page, 'gull 2');
  await press(page, 'Copy');
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), 'gull 2');
  await h.settle(page);
  await dragOver(page, 'pier 3');
  await menu(page).getByRole('button', { name: 'Find' }).click();
  await page.locator('#count').getByText('1 of 11').waitFor();
  await keys(page, 'Escape', 'Escape');

  await mark(page, 'left pier 2', { color: 'blue', note: 'Kept' });
  await dragOver(page, 'pier 2 before');
  await menu(page).waitFor();
  const { y } = await menu(page).boundingBox();
  await page.mouse.wheel(0, 40);
  await h.settle(page);
  await menu(page).waitFor();
  h.assertNear((await menu(page).boundingBox()).y, y - 40, 1);
  await press(page, 'Adjust the highlight to the selection');
  const [{ quote, color, note }] = await marksOf(page);
  assert.deepEqual([quote, color, note], ['pier 2 before', 'blue', 'Kept']);
});

test('by keyboard alone: select, reach the menu, highlight a match, set a bookmark and list them', async () => {
  const page = await voyage();
  await keys(page, 'Shift+ArrowRight', 'Shift+ArrowLeft', 'Tab', 'ArrowRight', 'ArrowRight', 'Enter');
  assert.deepEqual(
    (await marksOf(page)).map(({ quote, color }) => [quote, color]),
    [['Leavin', 'blue']],
  );
  await keys(page, '/');
  await page.keyboard.type('albatross');
  await page.getByText('1 of 1', { exact: true }).waitFor();
  await keys(page, 'Escape', 'h', 'b');
  assert.equal(await page.locator('#bookmark').getAttribute('aria-pressed'), 'true');
  await keys(page, 'h');
  assert.deepEqual(await page.locator('#mark-list h3').allTextContents(), ['Leaving', 'At sea']);
  assert.equal(await rows(page).count(), 3);
  await assertAccessible(page, 'the list');
  await keys(page, 'Escape');
  await press(page, 'Bookmark');
  assert.deepEqual(await quotesOf(page), ['Leavin', 'albatross']);
});

test('a note is kept however its editor is left, and typing and pasting in it do nothing else', async () => {
  const page = await voyage({ ...DESKTOP, permissions: ['clipboard-write'] });
  await h.call(page, 'removeMark', await mark(page, 'Leaving'));
  await dragOver(page, 'gull 2');
  await press(page, 'Add a note');
  await assertAccessible(page, 'the editor');
  await page.evaluate((note) => navigator.clipboard.writeText(note), NOTE);
  await keys(page, 'x', 'Control+z', 'h', 'b', ' ', 'Control+v', 'Escape');
  assert.deepEqual(
    (await marksOf(page)).map(({ note }) => note),
    [`hb ${NOTE}`],
  );

  await keys(page, 'h');
  await press(page, 'Edit the note');
  await page.keyboard.type('!');
  await page.mouse.click(20, 700);
  await rows(page).getByText(`hb ${NOTE}!`).waitFor();
  await load(page, harness.server.url);
  await keys(page, 'h');
  await rows(page).getByText(`hb ${NOTE}!`).waitFor();
});

test('the note editor stays above an on-screen keyboard', async () => {
  const page = await voyage({ viewport: { width: 320, height: 568 } });
  await mark(page, 'We sailed at dawn');
  await keys(page, 'h');
  await press(page, 'Add a note');
  await page.evaluate(() => {
    Object.defineProperty(visualViewport, 'height', { value: 230 });
    visualViewport.dispatchEvent(new Event('resize'));
  });
  for (const part of [page.getByRole('textbox'), page.getByRole('button', { name: 'Done' })]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && height >= 44 && y + height <= 230);
  }
});

test('a note that is being written survives its deletion in another tab, and takes in what that adds', async () => {
  const page = await voyage();
  const id = await mark(page, 'gull 2');
  await keys(page, 'h');
  await press(page, 'Add a note');
  const tab = await harness.newTab(page.context());
  await load(tab, harness.server.url);
  await exposeReader(tab);
  await waitForQuotes(tab, ['gull 2']);
  await h.call(tab, 'removeMark', id);
  await waitForQuotes(page, []);
  await page.keyboard.type('Mine');
  await tab.waitForFunction(() => reader.getMarks()[0]?.note === 'Mine');
  await tab.evaluate(() => reader.editMark(reader.getMarks()[0].id, { note: 'Mine, yours' }));
  await page.waitForFunction(() => document.querySelector('#note-text').value === 'Mine, yours');
});

test('the list jumps, deletes with Undo, exports and imports, and says what is not found', async () => {
  const page = await voyage();
  await mark(page, 'gull 70', { note: NOTE });
  await mark(page, 'gull 2');
  await press(page, 'Marks');
  await rows(page).first().getByRole('button', { name: 'Delete the highlight' }).click();
  assert.equal(await rows(page).count(), 1);
  await press(page, 'Undo');
  assert.equal(await rows(page).count(), 2);
  const [[name, markdown], [, json]] = [
    await downloaded(page, 'Export Markdown'),
    await downloaded(page, 'Export JSON'),
  ];
  assert.deepEqual([name, /Landfall[^]*gull 70/.test(markdown)], ['voyage notes.md', true]);
  await rows(page).getByText('gull 70').click();
  assert.deepEqual((await h.settle(page)).highlights[0].start, (await rangeOf(page, 'gull 70')).start);

  await pickAndWait(page, 'short.txt', `Another book. ${h.prose(2)}`);
  await press(page, 'Marks');
  for (const [content, answer] of [
    ['{', /in\.json: .*not JSON/],
    [json, /2/],
  ]) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Import')]);
    await chooser.setFiles({ name: 'in.json', mimeType: 'application/json', buffer: Buffer.from(content) });
    await page.getByRole('alert').getByText(answer).waitFor();
  }
  await rows(page).nth(1).getByText('Not found in this text').waitFor();
});

test('with 5,000 highlights the list builds few rows, opens at the place, and reaches its end', async () => {
  const text = h.prose(5000);
  const page = await pageWithFile(harness, 'long.txt', text, DESKTOP);
  const quotes = Array.from({ length: 5000 }, (_, index) => `gull ${index + 1} followed`);
  const annotations = quotes.map((exact) => ({ target: { selector: [{ type: 'TextQuoteSelector', exact }] } }));
  await h.call(page, 'importMarks', JSON.stringify(annotations));
  await h.call(page, 'goTo', text.indexOf('Entry 2500.'));
  await keys(page, 'h');
  assert.match(await page.locator(':focus').textContent(), /^gull 2500 /);
  await page.locator('#mark-list').evaluate((list) => (list.scrollTop = 1e7));
  await rows(page).getByText(quotes.at(-1)).click();
  assert.ok((await rows(page).count()) < 250);
  assert.ok((await h.settle(page)).progress > 0.99);
});

test('marks show as ticks along the scrubber', async () => {
  const page = await voyage();
  const ticks = () =>
    page.locator('#ticks').evaluate((canvas) => {
      const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, 1);
      return Array.from({ length: width }, (_, x) => x)
        .filter((x) => data[4 * x + 3])
        .map((x) => x / width);
    });
  assert.deepEqual(await ticks(), []);
  await mark(page, 'albatross');
  const [{ progress }, found] = [(await marksOf(page))[0], await ticks()];
  assert.ok(found.length > 0 && found.every((share) => Math.abs(share - progress) < 0.02));
});

test('a failed save stays shown, also over the note editor, with an export, until a save succeeds', async () => {
  const page = await voyage();
  const bar = page.getByText('Your marks are not saved: the storage is full.');
  await setDiskFull(page, true);
  await dragOver(page, 'gull 2');
  await press(page, 'Add a note');
  await page.keyboard.type('Dear');
  await bar.waitFor();
  assert.match((await downloaded(page, 'Export'))[1], /"Dear"/);
  await keys(page, 'Escape');
  const [{ lines }, { y, height }] = [
    await pickAndWait(page, 'other.txt', 'Other words'),
    await page.locator('#unsaved').boundingBox(),
  ];
  assert.ok(lines[0].y > y + height);
  assert.equal((await downloaded(page, 'Export'))[0], 'voyage notes.json');
  await setDiskFull(page, false);
  await keys(page, 'b');
  await bar.waitFor({ state: 'hidden' });
});

test('storage that cannot be used is said at once, and for good with the first mark', async () => {
  const page = await harness.newPage(DESKTOP);
  await page.addInitScript(blockStorage);
  await load(page, harness.server.url);
  await page.getByText("The browser's storage can't be used").waitFor();
  await keys(page, 'b');
  await page.getByText('Your marks are not saved: Access is denied.').waitFor();
  assert.match((await downloaded(page, 'Export'))[1], /Pinch this text/);
});
