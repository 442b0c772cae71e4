import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DIST } from '../../scripts/paths.js';
import { fetched } from './harness.js';

/** The size of a file of dist/ at gzip's default level. */
export function gzippedSize(file) {
  return gzipSync(readFileSync(join(DIST, file))).length;
}

/** The gzipped size of each file that the reader page has asked for by the time it presents its first frame. */
export async function firstFrameSizes(page, url) {
  await page.addInitScript(() => {
    const { putImageData } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.putImageData = function (...args) {
      window.beforeFirstFrame ??= performance.getEntriesByType('resource').map(({ name }) => name);
      putImageData.apply(this, args);
    };
  });
  await page.goto(url);
  const urls = await (await page.waitForFunction(() => window.beforeFirstFrame)).jsonValue();
  const files = ['index.html', ...urls.map((name) => name.slice(url.length))];
  return Object.fromEntries(files.map((file) => [file, gzippedSize(file)]));
}

/** Asserts that the page has fetched just `files`, of at most `limit` gzipped bytes together. */
export async function assertDownload(context, page, files, limit) {
  assert.deepEqual(await fetched(page), files);
  const sizes = files.map(gzippedSize);
  context.diagnostic(`${sizes.join(' + ')} bytes`);
  assert.ok(sizes.reduce((sum, size) => sum + size) <= limit);
}
