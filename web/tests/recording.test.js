import assert from 'node:assert/strict';
import { test } from 'node:test';
import { VOYAGE } from './support/books.js';
import { DESKTOP } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { replay } from './support/program.js';
import { exposeReader, load, pick, press, shows } from './support/reader-page.js';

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

test('a followed link, calls and another way of reading the file are all in the trace', async () => {
  const text = `[Skip](#end)\n\n${h.prose(40)}\n\n# End\n\n${h.prose(20)}`;
  const page = await harness.readerPage({ options: { centerFontSize: 22 } });
  await h.open(page, 'text', text, { format: 'markdown' });
  await h.call(page, 'startRecording');
  await h.clickText(page.getByRole('link', { name: 'Skip' }));
  assert.ok((await h.settle(page)).offset > 7000);
  await h.call(page, 'setOptions', { mode: 'pinch-morph', lineHeight: 2 });
  await h.call(page, 'goBack');
  await h.call(page, 'find', 'gull 3');
  await h.call(page, 'findNext');
  const { offset, fontSize, lines } = await h.open(page, 'text', text, { format: 'text' });

  const last = replay(text, await page.evaluate(() => reader.stopRecording())).at(-1);
  const starts = (lines) => lines.map(({ start }) => start);
  assert.deepEqual([last.offset, last.font_size, starts(last.lines)], [offset, fontSize, starts(lines)]);
  assert.deepEqual([fontSize, offset > 5000], [22, true]);
});

test("what the page's keys and panels do is in the trace", async () => {
  const page = await harness.newPage({ ...DESKTOP, reducedMotion: 'reduce' });
  await load(page, harness.server.url);
  await exposeReader(page);
  await pick(page, 'voyage.md', VOYAGE);
  await shows(page, 'We sailed');
  await h.call(page, 'startRecording');
  await page.getByRole('slider').press('PageUp');
  for (const key of ['m', 'm', 'n', 'l', 's']) await page.keyboard.press(key);
  await press(page, 'Larger text');
  await page.getByLabel('Line length').press('Home');
  await page.keyboard.press('Escape');
  await page.keyboard.press('/');
  await page.keyboard.type('lamp 3');
  await page.keyboard.press('Enter');
  const { fontSize, offset, matches, lines } = await h.settle(page);
  const { mode, sizeLocked, measure } = await page.evaluate(() => reader.getOptions());
  assert.deepEqual([mode, sizeLocked, measure, fontSize], ['pinch-morph', true, 20, 28.6]);

  const last = replay(VOYAGE, await page.evaluate(() => reader.stopRecording()), 'voyage.md').at(-1);
  assert.deepEqual([last.font_size, last.offset, last.matches], [fontSize, offset, matches]);
  assert.deepEqual(...[last.lines, lines].map((all) => all.map(({ text }) => text)));
});

test('a trace ends when another text is shown', async () => {
  const page = await harness.readerPage();
  assert.equal(await page.evaluate(() => reader.stopRecording()), '');
  await h.call(page, 'startRecording');
  await h.wheel(page, [{ deltaY: 500 }]);
  const { offset } = await h.settle(page);
  await h.call(page, 'setText', h.prose(90));
  await h.wheel(page, [{ deltaY: 500 }]);
  assert.equal(replay(h.prose(), await page.evaluate(() => reader.stopRecording())).at(-1).offset, offset);
});
