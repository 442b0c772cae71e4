import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();

/** An article that scrolls with the window, or by itself if `ownScroller`, with `pinchZoom` on it. */
async function setUp({ device, ownScroller = false, options } = {}) {
  const page = await harness.newPage(device);
  await page.goto(`${harness.server.url}blank`);
  await page.evaluate(
    async ([text, ownScroller, options]) => {
      const { pinchZoom } = await import('./lite.js');
      host.textContent = text;
      host.style.cssText = ownScroller ? 'height: 100vh; overflow: auto' : '';
      const target = ownScroller ? host : undefined;
      probe.stop = pinchZoom({ target, onZoom: (size) => probe.zooms.push(size), ...options });
      probe.scroller = target ?? document.documentElement;
      probe.scroller.scrollTop = 2000;
    },
    [h.prose(300), ownScroller, options],
  );
  return page;
}

const fontSize = (page) => page.evaluate(() => parseFloat(getComputedStyle(host).fontSize));

/** Marks the character at a point, and returns a function that gives its height on screen. */
async function markCharacter(page, point) {
  const range = await page.evaluateHandle(([x, y]) => {
    const range = document.caretRangeFromPoint(x, y);
    range.setEnd(range.startContainer, range.startOffset + 1);
    return range;
  }, point);
  return () =>
    range.evaluate((range) => {
      const { top, height } = range.getBoundingClientRect();
      return top + height / 2;
    });
}

for (const ownScroller of [false, true]) {
  test(`a pinch resizes and holds the character, in ${ownScroller ? 'a scrolling box' : 'the window'}`, async () => {
    const page = await setUp({ ownScroller });
    const characterY = await markCharacter(page, [195, 400]);
    const before = await characterY();
    await (await Fingers.on(page)).pinch([195, 400], 120, 180);
    assert.equal(await fontSize(page), 24);
    h.assertNear(await characterY(), before, 1.5);
    assert.equal(await page.evaluate(() => visualViewport.scale), 1);
    const zooms = await page.evaluate(() => probe.zooms);
    assert.ok(zooms.length > 3 && zooms.every(Number.isInteger));
  });
}

test('one finger scrolls as usual', async () => {
  const page = await setUp();
  await (await Fingers.on(page)).drag([200, 600], [200, 300]);
  await page.waitForFunction(() => probe.scroller.scrollTop > 2200);
  assert.equal(await fontSize(page), 16);
});

test('a ctrl-wheel notch is one step, up to the limit, until it is cleaned up', async () => {
  const page = await setUp({ device: DESKTOP, options: { initial: 20, step: 2, max: 25 } });
  const characterY = await markCharacter(page, [300, 300]);
  const before = await characterY();
  await page.mouse.move(300, 300);
  await page.keyboard.down('Control');
  for (const delta of [-120, -120, -120, -120]) await page.mouse.wheel(0, delta);
  await h.settle(page);
  assert.deepEqual(await page.evaluate(() => probe.zooms), [22, 24, 25]);
  h.assertNear(await characterY(), before, 20);
  await page.evaluate(() => probe.stop());
  await page.mouse.wheel(0, 120);
  await h.settle(page);
  assert.deepEqual(await page.evaluate(() => [probe.zooms.length, probe.scroller.style.touchAction]), [3, '']);
});

test('bad options are refused', async () => {
  await assert.rejects(setUp({ options: { step: 0 } }), /must be positive/);
  await assert.rejects(setUp({ options: { min: 40 } }), /min <= max/);
});
