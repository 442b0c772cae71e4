import assert from 'node:assert/strict';
import { test } from 'node:test';
import { around, Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();

/** A reader that is some way into its text, and the middle of a line near the middle of the screen. */
async function setUp(settings) {
  const page = await harness.readerPage(settings);
  await h.wheel(page, [{ deltaY: 2000 }]);
  const before = await h.settle(page);
  const line = h.lineAt({ lines: before.lines.filter(({ width }) => width > 220) }, 422);
  return { page, before, fingers: await Fingers.on(page), center: [195, line.y + line.height / 2] };
}

test('a spread from 100 to 200 px doubles the size, through fractional sizes, and holds the character', async () => {
  const { page, fingers, center } = await setUp();
  const offset = await h.offsetAt(page, center);
  const steps = [];
  await fingers.pinch(center, 100, 200, async () => steps.push(await h.state(page)));
  const after = await h.settle(page);

  h.assertNear(after.fontSize, 36, 0.36);
  assert.ok(steps.filter(({ fontSize }) => !Number.isInteger(fontSize)).length >= 4);
  for (const step of steps) {
    h.assertHeld(step, offset, center[1]);
    assert.ok(step.lines.every(({ x, width }) => x + width <= 390 - 28 + 0.5));
  }
  assert.deepEqual((await page.evaluate(() => probe.zooms)).at(-1), [after.fontSize, after.fontSize]);
  assert.equal(await page.evaluate(() => visualViewport.scale), 1);
  await h.assertTextInLine(page);
});

test('the held character follows a moving midpoint', async () => {
  const { page, fingers, center } = await setUp();
  const offset = await h.offsetAt(page, center);
  await fingers.land(...around(center, 100));
  await fingers.move(around([195, center[1] - 150], 170));
  await fingers.lift();
  h.assertHeld(await h.settle(page), offset, center[1] - 150);
});

test('pinching out and back several times returns to the same place', async () => {
  const { page, fingers, center, before } = await setUp();
  for (let round = 0; round < 3; round++) {
    await fingers.pinch(center, 90, 200);
    await fingers.pinch(center, 200, 90);
  }
  const after = await h.settle(page);
  h.assertNear(after.fontSize, 18, 0.1);
  h.assertNear(h.scrolled(before, after), 0, 1);
});

test('two fingers that travel with a wobble scroll, and keep the size', async () => {
  const { page, fingers, before } = await setUp();
  await fingers.land(...around([195, 600], 150));
  for (const [y, spread] of [
    [500, 156],
    [400, 144],
    [300, 150],
  ])
    await fingers.move(around([195, y], spread));
  await fingers.lift();
  const after = await h.settle(page);
  assert.equal(after.fontSize, 18);
  h.assertNear(h.scrolled(before, after), 300, 1);
});

test('past a limit nothing slides, and reversing responds at once', async () => {
  const { page, fingers, center } = await setUp({ options: { maxFontSize: 24 } });
  await fingers.land(...around(center, 100));
  await fingers.move(around(center, 200));
  const atLimit = await h.state(page);
  await fingers.move(around(center, 300));
  assert.equal(atLimit.fontSize, 24);
  assert.deepEqual((await h.state(page)).lines, atLimit.lines);
  await fingers.move(around(center, 280));
  assert.ok((await h.state(page)).fontSize < 23.5);
});

test('a drag keeps the text under the finger, and a rest before lifting flings nothing', async () => {
  const { page, fingers, before } = await setUp();
  await fingers.drag([200, 600], [200, 350]);
  h.assertNear(h.scrolled(before, await h.settle(page)), 250, 0.5);
});

test('a fling glides on, and a touch stops it', async () => {
  const { page, fingers } = await setUp({ text: h.prose(2000), options: { friction: 0.995 } });
  await fingers.drag([200, 600], [200, 450], { fling: true });
  const { offset } = await h.state(page);
  await page.waitForFunction((offset) => reader.getState().offset > offset, offset);
  await fingers.land([200, 400]);
  const caught = await h.state(page);
  await fingers.lift();
  assert.deepEqual((await h.settle(page)).lines, caught.lines);
});

test('the start of the text resists, and springs back', async () => {
  const page = await harness.readerPage();
  const before = await h.state(page);
  const fingers = await Fingers.on(page);
  await fingers.land([200, 200]);
  await fingers.move([[200, 500]]);
  const pulled = -h.scrolled(before, await h.state(page));
  assert.ok(pulled > 10 && pulled < 250, `pulled ${pulled}`);
  await fingers.lift();
  h.assertNear(h.scrolled(before, await h.settle(page)), 0, 0.01);
});

test('a third finger landing, or one lifting from a pinch, causes no jump or fling', async () => {
  const { page, fingers, center } = await setUp();
  await fingers.land(...around(center, 100));
  await fingers.move(around([195, 300], 150));
  const { lines } = await h.state(page);
  await fingers.land([50, 700]);
  assert.deepEqual((await h.state(page)).lines, lines);
  await fingers.liftOne(2);
  await fingers.liftOne(0);
  assert.deepEqual((await h.state(page)).lines, lines);
  await fingers.lift({ fling: true });
  assert.deepEqual((await h.settle(page)).lines, lines);
});

const INTERRUPTIONS = {
  'a cancel': (page, fingers) => fingers.cancel(),
  'lost focus': (page) => page.evaluate(() => window.dispatchEvent(new Event('blur'))),
  'lost capture': (page) => page.evaluate(() => reader.canvas.parentElement.releasePointerCapture(probe.pointerId)),
};
for (const [name, interrupt] of Object.entries(INTERRUPTIONS)) {
  test(`after ${name} no finger is remembered`, async () => {
    const { page, fingers } = await setUp();
    await page.evaluate(() => addEventListener('pointerdown', (event) => (probe.pointerId = event.pointerId)));
    await fingers.land([100, 400]);
    await fingers.move([[100, 360]]);
    await interrupt(page, fingers);
    const before = await h.state(page);
    // With the first finger still counted, this would be a pinch.
    await fingers.land([200, 500]);
    await fingers.move(
      name === 'a cancel'
        ? [[200, 700]]
        : [
            [100, 361],
            [200, 700],
          ],
    );
    await fingers.lift();
    const after = await h.settle(page);
    assert.equal(after.fontSize, 18);
    h.assertNear(h.scrolled(before, after), -200, 1);
  });
}

test('createScrollMorph opens with its first line large in the middle, and ignores a pinch', async () => {
  const page = await harness.readerPage({ create: 'createScrollMorph' });
  const { lines } = await h.state(page);
  h.assertNear(lines[0].y + lines[0].height / 2, 422, 1);
  h.assertNear(lines[0].size, 26, 0.01);
  h.assertNear(lines.at(-1).size, 11, 0.01);
  await (await Fingers.on(page)).pinch([195, 422], 100, 200);
  assert.equal((await h.settle(page)).fontSize, 26);
  await h.assertTextInLine(page);
});

test('createPinchMorph scales its centre and edge sizes together', async () => {
  const { page, fingers, center } = await setUp({ create: 'createPinchMorph' });
  await fingers.pinch(center, 100, 150);
  await h.settle(page);
  const [centerSize, edgeSize] = (await page.evaluate(() => probe.zooms)).at(-1);
  h.assertNear(centerSize, 39, 0.4);
  h.assertNear(edgeSize / centerSize, 11 / 26, 0.001);
});

test('under a scaled ancestor the text stays under the finger', async () => {
  const { page, fingers, before } = await setUp();
  await page.evaluate(() => (document.body.style.transform = 'scale(0.5)'));
  await fingers.drag([195, 500], [195, 400]);
  h.assertNear(h.scrolled(before, await h.settle(page)), 200, 1);
  await h.assertTextInLine(page);
});

test('with reduced motion a fling does not glide', async () => {
  const { page, fingers, before } = await setUp();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await h.settle(page);
  await fingers.drag([200, 600], [200, 450], { fling: true });
  h.assertNear(h.scrolled(before, await h.settle(page)), 150, 0.5);
});

test('no animation frame is requested at rest', async () => {
  const { page, fingers, center } = await setUp();
  await fingers.pinch(center, 100, 150);
  await fingers.drag([200, 600], [200, 550], { fling: true });
  await h.settle(page);
  // Long enough for the scrollbar to have faded.
  await page.waitForTimeout(1500);
  await h.settle(page);
  const requests = await page.evaluate(() => probe.frameRequests);
  await page.waitForTimeout(1000);
  assert.ok(requests > 5);
  assert.equal(await page.evaluate(() => probe.frameRequests), requests);
});
