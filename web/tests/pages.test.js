import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { boxOf } from './support/marks.js';

const harness = h.useBrowser();
const options = { paged: true, measure: 30 };
const NARROW = { ...DESKTOP, viewport: { width: 420, height: 600 } };
const WIDE = { ...DESKTOP, viewport: { width: 1400, height: 600 } };
const ARABIC = 'يولد جميع الناس أحرارًا متساوين في الكرامة والحقوق وقد وهبوا عقلاً وضميرًا وعليهم أن يعامل بعضهم بعضًا';

const startOf = ({ lines }) => lines[0].start;
const selection = (page) => page.evaluate(() => reader.getState().selection);
const turnedFrom = (page, before) =>
  page.waitForFunction((start) => reader.getState().lines[0].start !== start, startOf(before));

test('a tap on a side, a swipe, a key and turnPage all turn the same pages', async () => {
  const page = await harness.readerPage({ options });
  const fingers = await Fingers.on(page);
  const starts = [0];
  for (let count = 0; count < 3; count++) starts.push(startOf(await h.call(page, 'turnPage')));
  assert.equal(new Set(starts).size, 4);
  const moves = [
    [() => fingers.tap([30, 400]), 2],
    [() => fingers.drag([80, 400], [330, 410]), 1],
    [() => fingers.tap([195, 400]), 1],
    [() => fingers.tap([360, 400]), 2],
    [() => page.locator('[role=document]').press('PageUp'), 1],
  ];
  for (const [move, index] of moves) {
    await move();
    assert.equal(startOf(await h.settle(page)), starts[index], `${move}`);
    await h.assertTextInLine(page);
  }
});

for (const [name, text] of Object.entries({
  prose: h.prose(),
  'one long paragraph': h.prose(38).replaceAll('\n\n', ' '),
  'right-to-left text': Array.from({ length: 80 }, (_, index) => `${ARABIC} ${index}.`).join('\n\n'),
})) {
  test(`the DOM text lies on both of two pages, and none in their margins: ${name}`, async () => {
    const page = await harness.readerPage({ device: WIDE, options, text });
    for (let count = 0; count < 2; count++) {
      const { lines } = await h.settle(page);
      assert.ok(lines.some(({ x }) => x < 600) && lines.some(({ x }) => x > 700));
      await h.assertTextInLine(page);
      const inView = await page.$$eval('span', (spans) =>
        spans
          .filter((span) => [...span.getClientRects()].some((box) => box.bottom > 0 && box.top < innerHeight))
          .map((span) => span.textContent.trim()),
      );
      assert.deepEqual(inView.filter(Boolean), lines.map(({ text }) => text.trim()).filter(Boolean));
      await h.call(page, 'turnPage');
    }
  });
}

test('a mouse selects from the left page into a gap on the right one', async () => {
  const page = await harness.readerPage({ device: WIDE, options });
  const { lines } = await h.state(page);
  const last = lines.find(({ x, text }) => x > 700 && /wall \d+\.$/.test(text));
  await page.mouse.move(lines[0].x + 1, h.middleOf(lines[0]));
  await page.mouse.down();
  await page.mouse.move(1370, last.y + last.height - 1, { steps: 6 });
  await page.mouse.up();
  assert.deepEqual([await selection(page), startOf(await h.settle(page))], [{ start: 0, end: last.end }, 0]);
});

for (const [name, device] of Object.entries({ 'one page': NARROW, 'two pages': WIDE })) {
  test(`a selection that a mouse drags to the edge turns the page and goes on: ${name}`, async () => {
    const page = await harness.readerPage({ device, options });
    const first = await h.state(page);
    const [anchor, x] = [first.lines[2], device.viewport.width - 150];
    await page.mouse.move(anchor.x + 1, h.middleOf(anchor));
    await page.mouse.down();
    await page.mouse.move(x, 597, { steps: 5 });
    await turnedFrom(page, first);
    await page.mouse.move(x, 300);
    const { lines } = await h.settle(page);
    assert.equal(
      lines[0].text,
      (await h.call(await harness.readerPage({ device, options }), 'turnPage')).lines[0].text,
    );
    await page.mouse.move(lines[3].x + lines[3].width - 1, h.middleOf(lines[3]), { steps: 3 });
    await page.mouse.up();
    assert.deepEqual(await selection(page), { start: anchor.start, end: lines[3].end });
    await h.assertTextInLine(page);
  });
}

test('a selection that the keyboard extends goes from the left page to the right one, and on to the next', async () => {
  const page = await harness.readerPage({ device: { ...WIDE, reducedMotion: 'reduce' }, options });
  await page.locator('[role=document]').focus();
  const { lines } = await h.call(page, 'select', { start: 0, end: 5 });
  for (let count = 0; count < lines.length + 3; count++) {
    await page.keyboard.press('Shift+ArrowDown');
    await h.settle(page);
  }
  const after = await h.settle(page);
  assert.ok(startOf(after) >= lines.at(-1).end && after.selection.end > startOf(after) && after.selection.start === 0);
});

test("a phone's selection handle at the end of the page turns it too", async () => {
  const page = await harness.readerPage({ options });
  await (await Fingers.on(page)).tap([195, 400]);
  const first = await h.settle(page);
  const { start, end } = first.lines.at(-1);
  // The handles are the system's. All that a page sees of them is the selection's end moving.
  await h.call(page, 'select', { start, end: start + 3 });
  await h.call(page, 'select', { start, end });
  await turnedFrom(page, first);
  const { lines, selection } = await h.settle(page);
  assert.ok(selection.start === start && selection.end > lines[0].start && selection.end <= lines[0].end);
});

test('a double click on a word selects it, and a click that ends a selection turns no page', async () => {
  const page = await harness.readerPage({ device: NARROW, options });
  await page.mouse.dblclick(...(await boxOf(page, 'pier')).center);
  assert.equal(await page.evaluate(() => `${getSelection()}`.trim()), 'pier');
  await page.mouse.click(410, 300);
  assert.deepEqual([startOf(await h.settle(page)), await selection(page)], [0, null]);
});

test("pages follow a screen reader through the text, and the browser's find", async () => {
  const page = await harness.readerPage({ options, text: h.prose(20), device: { reducedMotion: 'reduce' } });
  const heard = [];
  for (let piece = await page.locator('p').first().elementHandle(); piece;) {
    await piece.evaluate((element) => element.scrollIntoView({ block: 'nearest' }));
    const [{ lines }, text] = [await h.settle(page), await piece.textContent()];
    assert.ok(
      lines.some((line) => line.text && text.startsWith(line.text)),
      text,
    );
    heard.push(text.trim());
    piece = (await piece.evaluateHandle((element) => element.nextElementSibling)).asElement();
  }
  assert.equal(heard.join(' '), h.prose(20).replaceAll('\n\n', ' '));

  await h.call(page, 'goTo', 0);
  await page.getByText('Entry 13.').evaluate((element) => element.scrollIntoView({ block: 'center' }));
  assert.match((await h.settle(page)).lines.map(({ text }) => text).join(' '), /(gull|island) 13/);
});
