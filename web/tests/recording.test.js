import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { replay } from './support/program.js';

const harness = h.useBrowser();

/** With words long enough to be hyphenated. */
const TEXT = h
  .prose()
  .replaceAll('followed', 'uncharacteristically accompanied')
  .replaceAll('mist', 'obligatory declination');

const VARIANTS = {
  createPinchType: { theme: 'sepia', justify: true, insets: { top: 20 } },
  createPinchMorph: { gain: 'power:0.8', falloff: 'gaussian', anchor: 'center' },
  createPinchLens: { lensRadius: 150 },
};

function withoutRepeats(frames) {
  const look = (frame) =>
    JSON.stringify(frame?.lines.map(({ start, y, size }) => [start, y.toFixed(2), size.toFixed(2)]));
  return frames.filter((frame, index) => look(frame) !== look(frames[index - 1]));
}

for (const [create, options] of Object.entries(VARIANTS)) {
  test(`a trace from ${create} replays natively to the same sizes, positions and line breaks`, async () => {
    const page = await harness.readerPage({ device: { deviceScaleFactor: 1.5 }, create, text: TEXT, options });
    await h.wheel(page, [{ deltaY: 2011 }]);
    await h.call(page, 'setFontSize', 21);
    await page.evaluate(() => {
      probe.frames = [];
      reader.startRecording();
      reader.setOptions({ onFrame: () => probe.frames.push(reader.getState()) });
    });
    const fingers = await Fingers.on(page);
    await fingers.pinch([195, 400], 100, 190);
    await fingers.drag([200, 600], [200, 520], { fling: true });
    await h.settle(page);
    await page.setViewportSize({ width: 500, height: 600 });
    for (const key of ['Tab', 'PageDown', 'Control+-']) await page.keyboard.press(key);
    await h.wheel(page, [{ deltaY: -40, ctrlKey: true }]);
    await h.settle(page);
    const [trace, frames] = await page.evaluate(() => [reader.stopRecording(), probe.frames]);

    const replayed = replay(TEXT, trace);
    // The trace also has the frames that painted nothing, so what each side showed is compared without repeats.
    const [shown, twins] = [frames, replayed].map(withoutRepeats);
    assert.ok(shown.length > 10);
    assert.equal(twins.length, shown.length);
    for (const [frame, { fontSize, offset, lines }] of shown.entries()) {
      const twin = twins[frame];
      h.assertNear(twin.font_size, fontSize, 1e-6, `the size in frame ${frame}`);
      assert.deepEqual([twin.offset, twin.lines.map(({ text }) => text)], [offset, lines.map(({ text }) => text)]);
      lines.forEach((line, index) => {
        for (const key of ['x', 'y', 'width', 'size']) h.assertNear(twin.lines[index][key], line[key], 1e-3, key);
      });
    }
  });
}

test('a trace ends at a change that it cannot hold', async () => {
  const page = await harness.readerPage();
  assert.equal(await page.evaluate(() => reader.stopRecording()), '');
  await h.call(page, 'startRecording');
  await h.wheel(page, [{ deltaY: 500 }]);
  const { offset } = await h.settle(page);
  await h.call(page, 'goTo', 9000);
  await h.wheel(page, [{ deltaY: 500 }]);
  assert.equal(replay(h.prose(), await page.evaluate(() => reader.stopRecording())).at(-1).offset, offset);
});
