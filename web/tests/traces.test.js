// The traces in tests/traces give the same frames here as in `pinchread replay`.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CRATE } from '../scripts/paths.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();
const FOLDER = join(CRATE, 'tests/traces');
const read = (name) => readFileSync(join(FOLDER, name), 'utf8');
const readLines = (name) => read(name).trim().split('\n').map(JSON.parse);
const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** Runs in the page. It takes over the clock and the frames, so that both follow the trace. */
function play(lines) {
  const origin = Math.ceil(performance.now());
  const callbacks = [];
  const frames = [];
  window.requestAnimationFrame = (callback) => callbacks.push(callback);
  for (const line of lines) {
    const t = origin + line.t;
    performance.now = () => t;
    if (line.type === 'resize') {
      host.style.cssText = `width: ${line.width}px; height: ${line.height}px`;
      reader.resize();
    } else if (line.type === 'frame') {
      for (const callback of callbacks.splice(0)) callback(t);
      frames.push(reader.getState());
    } else {
      reader.send({ ...line, t });
    }
  }
  return frames;
}

/** The numbers that tests/program/references.rs keeps of a frame, in its order. */
function numbersOf({ camera, lines, offset, fontSize }) {
  const pose = camera ? [camera.x, camera.y, camera.zoom, camera.rotation] : [];
  return [...pose, ...lines.flatMap(({ start, end, x, y, size }) => [start, end, x, y, size]), offset, fontSize];
}

for (const name of readdirSync(FOLDER).filter((name) => name.endsWith('.jsonl'))) {
  test(`${name} gives its frames`, async () => {
    const [{ options: start }, ...lines] = readLines(name);
    const [width, height] = start.size.split('x').map(Number);
    const options = Object.fromEntries(Object.entries(start).map(([key, value]) => [camelCase(key), value]));
    const page = await harness.readerPage({ device: { viewport: { width, height }, deviceScaleFactor: 1 } });
    // One that names no way of breaking lines is from before there was a choice.
    await h.call(page, 'setOptions', { measure: 36, breaks: 'greedy', ...options });
    await h.open(page, 'book.md', read('book.md'));
    // Fonts and hyphens are fetched when a text first shows the need.
    for (const offset of [1500, start.offset ?? 0]) await h.call(page, 'goTo', offset, { replace: true });

    const frames = await page.evaluate(play, lines);
    const expected = readLines(name.replace('.jsonl', '.frames'));
    assert.equal(frames.length, expected.length);
    expected.forEach(({ camera, lines, offset, size }, index) => {
      const [actual, wanted] = [numbersOf(frames[index]), [camera ?? [], lines, offset, size].flat(2)];
      const isNear = actual.length === wanted.length && wanted.every((n, at) => Math.abs(n - actual[at]) < 0.02);
      if (!isNear) assert.deepEqual(actual, wanted, `frame ${index}: ${actual} is not ${wanted}`);
    });
  });
}
