// What is on screen while the text moves, against the canvas that it has at rest.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { png, VOYAGE } from './support/books.js';
import { launchChromium } from './support/browser.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();
const PICTURE = `![A sail](data:image/png;base64,${png(90, 200, [200, 60, 20, 255]).toString('base64')})`;
const BOOK = VOYAGE.replaceAll(/Entry \d*[48]\./g, `${PICTURE}\n\n> $&`);

/** Runs in the page. Frames come when the test says, 16 ms apart, so that a screenshot can catch any of them. */
function installClock() {
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (init) {
    return (window.stage = attachShadow.call(this, init));
  };
  const { putImageData } = CanvasRenderingContext2D.prototype;
  const canvases = new Set();
  CanvasRenderingContext2D.prototype.putImageData = function (image, ...place) {
    canvases.add(this.canvas);
    clock.uploaded += image.width * image.height;
    // As a slow device would.
    for (const until = performance.now() + clock.lag; performance.now() < until; );
    putImageData.call(this, image, ...place);
  };
  let waiting = [];
  window.clock = {
    time: 1e6,
    lag: 0,
    uploaded: 0,
    heldPixels: () => [...canvases].reduce((sum, { width, height }) => sum + width * height, 0),
    takeOver: () => (window.requestAnimationFrame = (callback) => waiting.push(callback)),
    tick(frames = 1) {
      while (frames-- > 0) {
        clock.time += 16;
        const due = waiting;
        waiting = [];
        for (const callback of due) callback(clock.time);
      }
    },
    finger: (type, id, x, y) => reader.send({ t: clock.time, type, id, x, y, pointer: 'touch' }),
    drag(from, step, frames) {
      clock.finger('down', 1, 100, from);
      for (let frame = 1; frame <= frames; frame++) {
        clock.tick();
        clock.finger('move', 1, 100, from - frame * step);
      }
    },
    pinch(ratio, frames) {
      for (let frame = 0; frame < frames; frame++) {
        reader.send({ t: clock.time, type: 'pinch', x: 150, y: 300, scale: ratio });
        clock.tick();
      }
    },
  };
}

async function setUp(page, { options, style = '' } = {}) {
  await page.addInitScript(installClock);
  await harness.makeBlank(page);
  await page.evaluate((style) => (host.style.cssText += style), style);
  await h.createReader(page, { options });
  await h.open(page, 'voyage.md', BOOK);
  // Through the whole way and back, so that every picture has been decoded.
  for (const offset of [600, 1200, 1800, 2400, 3000, 0]) await h.call(page, 'goTo', offset);
  await page.evaluate(() => clock.takeOver());
  return page;
}

async function screenshot(page) {
  const sideOf = () => Math.round((host.getBoundingClientRect().right - 12) * devicePixelRatio);
  return Object.assign(PNG.sync.read(await page.screenshot()), { scrollbarSide: await page.evaluate(sideOf) });
}
const stripWidth = (page) => page.evaluate(() => stage.querySelector('canvas')?.width);

/** The number of pixels that differ between two columns: by default, left of the scrollbar. */
function differing(a, b, from = 0, to = a.scrollbarSide) {
  const green = ({ data, width }, x, y) => data[4 * (y * width + x) + 1];
  let count = 0;
  for (let y = 0; y < a.height; y++) {
    for (let x = from; x < to; x++) count += Math.abs(green(a, x, y) - green(b, x, y)) > 2 ? 1 : 0;
  }
  return count;
}

/** Stops the text where it is, and asserts that nothing changes as the canvas takes over from the strips. */
async function assertSameAtRest(page, what) {
  assert.ok(await stripWidth(page), `${what}: no strips are shown`);
  const moving = await screenshot(page);
  await page.evaluate(() => {
    reader.send({ t: clock.time, type: 'blur' });
    clock.finger('down', 1, 100, 100);
    clock.tick(60);
  });
  assert.equal(await stripWidth(page), undefined);
  const still = await screenshot(page);
  assert.equal(differing(moving, still), 0, what);
  assert.ok(differing(moving, still, still.scrollbarSide, still.width) > 100, `${what}: no scrollbar was shown`);
  await page.evaluate(() => clock.finger('cancel', 1, 100, 100));
}

async function assertScrollsExactly(page) {
  await page.evaluate(() => (clock.drag(500, 7.3, 40), clock.tick()));
  await assertSameAtRest(page, 'a drag');
  await page.evaluate(() => (clock.drag(500, 130, 3), clock.finger('up', 1, 100, 110), clock.tick(7)));
  await assertSameAtRest(page, 'a fling');
  await page.evaluate(() => (clock.drag(100, -61.7, 7), clock.tick()));
  await assertSameAtRest(page, 'a drag back');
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
