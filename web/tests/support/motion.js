// Stopping a reader in mid-gesture, to see what is on screen.

import assert from 'node:assert/strict';
import { PNG } from 'pngjs';
import { png, VOYAGE } from './books.js';
import * as h from './harness.js';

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
    for (const until = performance.now() + clock.lag; performance.now() < until;);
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

/** Opens a book in a blank page, and leaves its frames to `clock`. */
export async function openOnClock(page, { options, style = '' } = {}) {
  await page.evaluate(installClock);
  await page.evaluate((style) => (host.style.cssText += style), style);
  await h.createReader(page, { options });
  await h.open(page, 'voyage.md', BOOK);
  // Through the whole way and back, so that every picture has been decoded.
  for (const offset of [600, 1200, 1800, 2400, 3000, 0]) await h.call(page, 'goTo', offset);
  await page.evaluate(() => clock.takeOver());
  return page;
}

export async function screenshot(page) {
  const sideOf = () => Math.round((host.getBoundingClientRect().right - 12) * devicePixelRatio);
  return Object.assign(PNG.sync.read(Buffer.from(await page.screenshot())), {
    scrollbarSide: await page.evaluate(sideOf),
  });
}
/** That of the strips on screen, if there are any. */
export const stripWidth = (page) =>
  page.evaluate(() => [...stage.children].find(({ style }) => style.opacity === '1')?.firstChild.width);

/** The number of pixels that differ between two columns: by default, left of the scrollbar. */
export function differing(a, b, from = 0, to = a.scrollbarSide) {
  const green = ({ data, width }, x, y) => data[4 * (y * width + x) + 1];
  let count = 0;
  for (let y = 0; y < a.height; y++) {
    for (let x = from; x < to; x++) count += Math.abs(green(a, x, y) - green(b, x, y)) > 2 ? 1 : 0;
  }
  return count;
}

/** Stops the text where it is, and asserts that nothing changes as the canvas takes over from the strips. */
export async function assertSameAtRest(page, what) {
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

export async function assertScrollsExactly(page) {
  await page.evaluate(() => (clock.drag(500, 7.3, 40), clock.tick()));
  await assertSameAtRest(page, 'a drag');
  await page.evaluate(() => (clock.drag(500, 130, 3), clock.finger('up', 1, 100, 110), clock.tick(7)));
  await assertSameAtRest(page, 'a fling');
  await page.evaluate(() => (clock.drag(100, -61.7, 7), clock.tick()));
  await assertSameAtRest(page, 'a drag back');
}
