import assert from 'node:assert/strict';
import { test } from 'node:test';
import { around, Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();
const CENTER = [195, 500];

async function setUp(settings) {
  const page = await harness.readerPage(settings);
  return { page, before: await h.call(page, 'goTo', 4000), fingers: await Fingers.on(page) };
}

test('each gain gives its size for the same pinch', async () => {
  const { page, fingers } = await setUp();
  const sizes = { proportional: 29.7, 'power:0.5': 18 * 1.65 ** 0.5, pixels: 30, 'scale:1.25': 18 * 1.25 ** 2 };
  for (const [gain, size] of Object.entries(sizes)) {
    await h.call(page, 'setOptions', { gain, fontSize: 18 });
    await fingers.pinch(CENTER, 100, 165);
    h.assertNear((await h.state(page)).fontSize, size, 0.2, gain);
  }
});

test('with rewrap on release the lines keep their words until the fingers lift', async () => {
  const { page, before, fingers } = await setUp({ options: { rewrap: 'release' } });
  const isOld = (line) => before.lines.some(({ text }) => text === line.text);
  await fingers.land(...around(CENTER, 100));
  await fingers.move(around(CENTER, 200));
  assert.ok((await h.state(page)).lines.every(isOld));
  await fingers.lift();
  assert.ok(!(await h.settle(page)).lines.every(isOld));
});

test('with the top line as the anchor, that stays and not the text under the fingers', async () => {
  const { page, before, fingers } = await setUp({ options: { anchor: 'top' } });
  await fingers.pinch(CENTER, 100, 200);
  h.assertHeld(await h.settle(page), before.offset, 45);
});

test("the fisheye's falloff, focus height and dimming are options", async () => {
  const options = { falloff: 'band:0.5', focusHeight: 0.25, edgeOpacity: 0.2 };
  const { before } = await setUp({ create: 'createScrollMorph', options });
  for (const y of [111, 211, 311]) h.assertNear(h.lineAt(before, y).size, 26, 0.01);
  h.assertNear(before.lines.at(-1).opacity, 0.2, 0.01);
});

test("the fisheye's small lines keep to the start of the column, or to its middle", async () => {
  const { page, before } = await setUp({ create: 'createScrollMorph' });
  h.assertNear(before.lines[1].x, 28, 0.5);
  assert.ok((await h.call(page, 'setOptions', { fisheyeAlign: 'center' })).lines[1].x > 80);
  await h.assertTextInLine(page);
  await assert.rejects(h.call(page, 'setOptions', { fisheyeAlign: 'middle' }), /center/);
});

test('createPinchLens swells the words at a pinch, reports it, and relaxes to the same picture', async () => {
  const { page, before, fingers } = await setUp({ create: 'createPinchLens' });
  await page.evaluate(() => reader.setOptions({ onLens: (intensity) => (probe.lens ??= []).push(intensity) }));
  const box = { x: 0, y: 440, width: 370, height: 120 };
  const atRest = await h.ink(page, box);
  await fingers.land(...around(CENTER, 100));
  await fingers.move(around(CENTER, 250));
  assert.ok(h.lineAt(await h.state(page), 500).height > 50);
  await fingers.lift();
  assert.deepEqual((await h.settle(page)).lines, before.lines);
  assert.equal((await h.ink(page, box)).hash, atRest.hash);
  const [lens, zooms] = await page.evaluate(() => [probe.lens, probe.zooms]);
  assert.deepEqual([Math.max(...lens) > 0.9, lens.at(-1), zooms], [true, 0, []]);
});
