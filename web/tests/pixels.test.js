import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { render } from './support/program.js';

const harness = h.useBrowser();

async function assertPaints(page, expected) {
  const address = await page.evaluate(() => reader.canvas.toDataURL());
  const { data } = PNG.sync.read(Buffer.from(address.split(',')[1], 'base64'));
  assert.equal(data.length, expected.length);
  assert.equal(data.filter((channel, at) => Math.abs(channel - expected[at]) > 3).length, 0);
}

test('after any motion, and after losing its picture, the canvas has the pixels of a native frame', async () => {
  const page = await harness.readerPage({ options: { hyphenate: false } });
  const { data } = PNG.sync.read(render(h.prose(), ['--no-hyphens']));
  await assertPaints(page, data);

  const fingers = await Fingers.on(page);
  await fingers.drag([200, 600], [200, 300]);
  await fingers.pinch([195, 400], 100, 220);
  for (const step of [
    ['find', 'gull'],
    ['setOverview', true],
    ['setOverview', false],
    ['find', ''],
    ['setFontSize'],
    ['goTo', 0],
  ]) {
    await h.call(page, ...step);
  }
  await assertPaints(page, data);

  await page.evaluate(() => {
    reader.canvas.getContext('2d').reset();
    reader.canvas.dispatchEvent(new Event('contextrestored'));
  });
  await assertPaints(page, data);
});
