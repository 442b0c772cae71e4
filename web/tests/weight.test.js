import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useBrowser } from './support/harness.js';
import { firstFrameSizes, gzippedSize } from './support/weight.js';

const harness = useBrowser();

test('at most 600 KB gzipped are fetched before the first frame', async () => {
  const sizes = await firstFrameSizes(await harness.newPage(), harness.server.url);
  assert.ok('pinchread.wasm' in sizes && 'fonts/inter-latin-regular.ttf' in sizes);
  assert.ok(Object.values(sizes).reduce((sum, size) => sum + size) <= 600_000, JSON.stringify(sizes));
});

test('pinchread/lite is at most 1.5 KB gzipped', () => {
  assert.ok(gzippedSize('lite.js') <= 1500);
});
