// What is on screen while the text moves, against the canvas that it has at rest.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { launchChromium } from './support/browser.js';
import * as h from './support/harness.js';
import {
  assertSameAtRest,
  assertScrollsExactly,
  differing,
  openOnClock,
  screenshot,
  stripWidth,
} from './support/motion.js';

const harness = h.useBrowser();

async function setUp(page, settings) {
  return openOnClock(await harness.makeBlank(page), settings);
}

for (const deviceScaleFactor of [1, 2.625, 3]) {
  test(`strips show the pixels of the canvas, at an emulated pixel ratio of ${deviceScaleFactor}`, async () => {
    const viewport = { width: 400, height: 800 };
    await assertScrollsExactly(await setUp(await harness.newPage({ deviceScaleFactor, viewport })));
  });
}

for (const ratio of [1.25, 1.1, 2.625]) {
  test(`and at a real one of ${ratio}, in a clear box that lies between pixels`, async (context) => {
    const browser = await launchChromium([`--force-device-scale-factor=${ratio}`, '--window-size=500,800']);
    context.after(() => browser.close());
    const page = await browser.newPage({ viewport: null });
    await page.addInitScript(h.installProbe);
    const style = 'position: absolute; left: 10.3px; top: 20.7px; width: 371.4px; height: 601.1px; background: navy';
    await assertScrollsExactly(await setUp(page, { style, options: { background: 'transparent' } }));
  });
}

test('a scroll uploads little more than what comes into view, and strips hold under three frames', async () => {
  for (const height of [844, 60]) {
    const page = await setUp(await harness.newPage({ deviceScaleFactor: 3, viewport: { width: 390, height } }));
    const [uploaded, held] = await page.evaluate(() => {
      clock.drag(50, 20, 2);
      clock.tick();
      clock.uploaded = 0;
      clock.drag(50, 20, 50);
      return [clock.uploaded, clock.heldPixels()];
    });
    assert.ok(uploaded > 0 && uploaded < 1170 * 3 * 1000 * 1.1, `${uploaded} pixels were uploaded`);
    assert.ok(held < (1 + 3) * 1170 * 3 * height, `${held} pixels are held`);
    assert.equal(await page.evaluate(() => document.elementFromPoint(100, 30) === reader.canvas), true);
    assert.equal(await page.locator('canvas').count(), 1);
    await page.evaluate(() => reader.destroy());
    assert.equal(await page.evaluate(() => clock.heldPixels()), 0);
  }
});

test('a pinch that starts in a glide, a change of theme and a resize each replace the strips', async () => {
  const page = await setUp(await harness.newPage({ deviceScaleFactor: 2 }));
  const glide = () => page.evaluate(() => (clock.drag(500, 60, 3), clock.finger('up', 1, 100, 320), clock.tick(4)));
  await glide();
  const gliding = await screenshot(page);
  await page.evaluate(() => {
    for (const id of [1, 2]) clock.finger('down', id, 100 * id, 400);
    clock.tick();
  });
  assert.equal(differing(gliding, await screenshot(page)), 0);
  await page.evaluate(() => (clock.finger('move', 2, 230, 400), clock.tick()));
  assert.ok(differing(gliding, await screenshot(page)) > 10_000);
  await page.evaluate(() => (reader.send({ t: clock.time, type: 'blur' }), reader.goTo(0), clock.tick(60)));

  await glide();
  await page.evaluate(() => (reader.setOptions({ theme: 'sepia' }), clock.tick()));
  await assertSameAtRest(page, 'a new theme');
  await glide();
  await page.evaluate(() => ((host.style.height = '500px'), reader.resize(), clock.tick()));
  await assertSameAtRest(page, 'a new height');
});

test("a page's transitions do not delay the canvas's return", async () => {
  const page = await setUp(await harness.newPage());
  await page.addStyleTag({ content: '* { transition: all 60s !important }' });
  await page.evaluate(() => (clock.drag(500, 20, 5), clock.tick()));
  assert.equal(await page.evaluate(() => getComputedStyle(reader.canvas).opacity), '0');
  await assertSameAtRest(page, 'a drag');
});

test('under a transform, where strips would show seams, the canvas scrolls by itself', async () => {
  const page = await setUp(await harness.newPage(), { style: 'transform: scale(0.7)' });
  const before = await h.ink(page);
  await page.evaluate(() => clock.drag(500, 20, 5));
  assert.equal(await stripWidth(page), undefined);
  assert.notEqual((await h.ink(page)).hash, before.hash);
});

test('a device that misses frames paints fewer pixels, and only while the text moves fast', async () => {
  const page = await setUp(await harness.newPage({ deviceScaleFactor: 3 }));
  await page.evaluate(() => ((clock.lag = 3), clock.pinch(1.001, 10)));
  assert.equal(await stripWidth(page), 1170);
  await page.evaluate(() => clock.pinch(1.03, 4));
  assert.equal(await stripWidth(page), 780);
  await page.evaluate(() => clock.pinch(1.001, 7));
  assert.equal(await stripWidth(page), 1170);
  await page.evaluate(() => (clock.pinch(0.97, 4), clock.tick(8)));
  assert.deepEqual([await stripWidth(page), await page.evaluate(() => reader.canvas.width)], [undefined, 1170]);
});
