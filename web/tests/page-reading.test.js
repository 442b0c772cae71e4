import assert from 'node:assert/strict';
import { test } from 'node:test';
import { VOYAGE } from './support/books.js';
import { DESKTOP } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { boxOf, mark } from './support/marks.js';
import { assertAccessible, exposeReader, load, pageWithFile, press } from './support/reader-page.js';
import { installVoice, said, saying } from './support/voice.js';

const harness = h.useBrowser();

const voyage = (device) => pageWithFile(harness, 'voyage.md', VOYAGE, device);
const isAway = (page) => page.locator('#controls').evaluate(({ classList }) => classList.contains('away'));

test('the Pages switch is remembered, and neither the controls nor the find bar stay over a page', async () => {
  const page = await voyage();
  await press(page, 'Settings');
  await page.getByRole('switch', { name: 'Pages' }).check();
  await load(page, harness.server.url);
  await exposeReader(page);
  const fingers = await Fingers.on(page);
  let before = await h.settle(page);
  for (const [x, turns, away] of [
    [370, true, true],
    [195, false, false],
    [195, false, true],
    [370, true, true],
  ]) {
    await fingers.tap([x, 400]);
    const after = await h.settle(page);
    assert.deepEqual([after.offset > before.offset, await isAway(page)], [turns, away]);
    before = after;
  }
  assert.match(await page.locator('#time-left').textContent(), /min.* left in the chapter$/);
  await page.keyboard.press('/');
  await page.waitForFunction(
    () => reader.getState().lines[0].y >= document.querySelector('#find').getBoundingClientRect().bottom,
  );
});

test('R reads aloud, and its bar pauses, skips, sets a speed that is remembered, and stops', async () => {
  const page = await voyage();
  await page.evaluate(installVoice);
  await page.keyboard.press('r');
  assert.equal(await saying(page), 'Leaving');
  assert.ok(await isAway(page));
  await assertAccessible(page, 'the bar');
  await press(page, 'Next sentence');
  assert.equal(await saying(page), "We sailed at dawn, by the harbour's chart.");
  await press(page, 'Pause');
  assert.equal(await saying(page), null);
  await page.getByLabel('Speed', { exact: true }).selectOption('1.5');
  await press(page, 'Go on reading');
  await press(page, 'Previous sentence');
  assert.deepEqual((await said(page)).at(-1), { text: 'Leaving', voice: 'en-US', rate: 1.5 });
  await press(page, 'Stop reading');
  assert.deepEqual(
    [await saying(page), await page.locator('#speaking').isHidden(), await isAway(page)],
    [null, true, false],
  );

  await h.settle(page);
  await load(page, harness.server.url);
  await page.evaluate(installVoice, []);
  await press(page, 'Read aloud');
  assert.equal(await page.locator('#rate').inputValue(), '1.5');
  await page.getByRole('alert').getByText('No voice is installed').waitFor();
  await page.locator('#speaking').waitFor({ state: 'hidden' });
});

test('an outside link shows its address, and opens only when told to', async () => {
  const address = `${harness.server.url}blank#<b>`;
  // The link is lower than the notice that Copy brings up.
  const html = `<h1>Letter</h1><p>Dear customer,<p>See <a href="${address}">https://bank.example</a>.`;
  const page = await pageWithFile(harness, 'a.html', html, { permissions: ['clipboard-read', 'clipboard-write'] });
  const [fingers, { center }] = [await Fingers.on(page), await boxOf(page, 'bank')];
  await fingers.tap(center);
  await page.getByRole('dialog').getByText(new URL(address).href).waitFor();
  assert.equal(await page.locator('#address b').textContent(), new URL(address).host);
  await assertAccessible(page, 'the link');
  await press(page, 'Copy');
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), new URL(address).href);
  assert.equal(page.context().pages().length, 1);
  await h.clickText(page.getByRole('link'));
  await page.getByRole('dialog').waitFor();
  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('link', { name: 'Open' }).click(),
  ]);
  await tab.waitForURL(new URL(address).href);
});

test("the controls give way to a note's sheet, and are as they were after it", async () => {
  const page = await voyage(DESKTOP);
  await h.clickText(page.locator('main a[href^="#"]').first());
  await page.locator('#controls').waitFor({ state: 'hidden' });
  await page.mouse.click(100, 100);
  await page.locator('#controls').waitFor();
  assert.deepEqual([await isAway(page), (await h.settle(page)).offset], [false, 0]);

  await page.locator('main a[href^="#"]').first().press('Enter');
  for (const key of ['Tab', 'Escape']) await page.keyboard.press(key);
  assert.equal((await h.settle(page)).footnote, null);
});

test("a tap on a link in a note's sheet shows its address, and presses nothing that comes up under the finger", async () => {
  const text = 'Dawn[^a].\n\n[^a]: See [the tables of the tides, all of them](https://example.org/tables)';
  const page = await pageWithFile(harness, 'a.md', text, { reducedMotion: 'no-preference' });
  const fingers = await Fingers.on(page);
  const number = await page.locator('main a').first().boundingBox();
  await fingers.tap([number.x + number.width / 2, number.y + number.height / 2]);
  await page.getByRole('note').waitFor({ state: 'attached' });
  await h.settle(page);
  // The sheet is only drawn, so its link is found as the lowest blue in the picture.
  const link = await page.evaluate(() => {
    const { width, height } = reader.canvas;
    const { data } = reader.canvas.getContext('2d').getImageData(0, 0, width, height);
    const last = data.findLastIndex((red, at) => at % 4 === 0 && data[at + 2] > red + 60) / 4;
    return [(last % width) - 10, Math.floor(last / width) - 8];
  });
  await fingers.tap(link);
  await page.getByRole('dialog').getByText('https://example.org/tables').waitFor();
  // A browser that is slow to send the tap's click finds the panel there.
  const isDropped = await page.evaluate(() => {
    reader.canvas.dispatchEvent(new PointerEvent('pointerup', { bubbles: true }));
    return !document
      .querySelector('#link-copy')
      .dispatchEvent(new MouseEvent('click', { detail: 1, bubbles: true, cancelable: true }));
  });
  assert.deepEqual([isDropped, await page.getByRole('dialog').count(), page.context().pages().length], [true, 1, 1]);
});

test('on a screen 320 px wide, every button is in view and 44 px each way', async () => {
  const page = await voyage({ viewport: { width: 320, height: 568 } });
  const assertFit = async (selector) => {
    await page.locator(selector).waitFor();
    const boxes = await page.locator(`${selector} :is(button, select, input):visible`).evaluateAll((all) =>
      all.map((one) => ({
        name: one.ariaLabel ?? one.textContent + one.value,
        ...one.getBoundingClientRect().toJSON(),
      })),
    );
    assert.ok(boxes.length > 0);
    assert.deepEqual(
      boxes.filter(({ left, right, width, height }) => left < 0 || right > 320 || width < 44 || height < 44),
      [],
    );
  };
  await page.evaluate(installVoice);
  await mark(page, 'sailed', { note: 'A note' });
  await assertFit('#controls');
  await (await Fingers.on(page)).tap((await boxOf(page, 'sailed')).center);
  await assertFit('#menu');
  await page.keyboard.press('Escape');
  await press(page, 'Read aloud');
  await assertFit('#speaking');
  await page.keyboard.press('h');
  await assertFit('#marks');
  await page.keyboard.press('Control+o');
  await assertFit('#shelf');
});

test('the controls are fetched after the first frame, and a key that is pressed meanwhile counts', async () => {
  const page = await harness.newPage({ ...DESKTOP, serviceWorkers: 'block' });
  const release = await h.holdRequests(page, '**/page/ui.js');
  await page.goto(harness.server.url);
  await page.waitForSelector('main span');
  await page.keyboard.press('s');
  release();
  await page.getByRole('dialog', { name: 'Settings' }).waitFor();
});
