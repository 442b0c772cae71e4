import assert from 'node:assert/strict';
import { test } from 'node:test';
import { around, Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { assertAccessible, openReaderPage, press } from './support/reader-page.js';

const harness = h.useBrowser();

async function doubleTap(fingers, point) {
  for (let tap = 0; tap < 2; tap++) {
    await fingers.land(point);
    await fingers.lift({ fling: true });
  }
}

test('the overview shows pages far out and text close in, and a double tap reads at that word', async () => {
  const page = await harness.readerPage({ text: h.prose(400) });
  const fitted = await h.call(page, 'setOverview', true);
  assert.deepEqual([fitted.lines, fitted.camera.rotation], [[], 0]);
  assert.ok((await h.ink(page)).amount > 1000);

  const fingers = await Fingers.on(page);
  await fingers.pinch([150, 400], 60, (60 * 0.8) / fitted.camera.zoom / 2);
  await fingers.pinch([150, 400], 100, 200);
  const close = await h.settle(page);
  h.assertNear(close.camera.zoom, 0.8, 0.05, 'the zoom');
  assert.equal(close.fontSize, 18);

  const line = close.lines.find(({ x, y, width }) => y > 200 && x < 300 && x + width > 90);
  await doubleTap(fingers, [Math.max(line.x, 0) + 20, h.middleOf(line)]);
  const reading = await h.settle(page);
  assert.equal(reading.camera, null);
  assert.ok(reading.lines.some(({ start, end }) => start < line.end && end > line.start));
  await h.assertTextInLine(page);
  assert.equal((await h.call(page, 'goBack')).offset, 0);
});

test('two fingers turn the overview, and the key O opens and closes it', async () => {
  const page = await harness.readerPage();
  await page.locator('[role=document]').press('o');
  const fingers = await Fingers.on(page);
  await fingers.land(...around([195, 400], 200));
  await fingers.move([
    [125, 330],
    [265, 470],
  ]);
  await fingers.lift();
  h.assertNear((await h.settle(page)).camera.rotation, Math.PI / 4, 0.2, 'the rotation');
  await page.keyboard.press('o');
  assert.equal((await h.settle(page)).camera, null);
  await h.assertTextInLine(page);
});

test("the page's buttons open and close the overview", async () => {
  const page = await openReaderPage(harness);
  await press(page, 'Contents');
  await press(page, 'Overview');
  await page.getByText('Double-tap a word').waitFor();
  await assertAccessible(page, 'the overview');
  await press(page, 'Close the overview');
  await page.getByText('Double-tap a word').waitFor({ state: 'hidden' });
});
