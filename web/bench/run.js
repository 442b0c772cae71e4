// Measures the package in Chromium at 390x844 and scale 3: npm --prefix web run bench [-- BOOK.txt]

import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { launchChromium, PHONE } from '../tests/support/browser.js';
import { around, Fingers } from '../tests/support/fingers.js';
import { prose } from '../tests/support/harness.js';
import { serve } from '../tests/support/server.js';
import { firstFrameSizes, gzippedSize } from '../tests/support/weight.js';
import { installStopwatch } from './stopwatch.js';

const ROUNDS = 5;
const STEPS = 40;
const CENTER = [195, 422];

function readBook() {
  const { INIT_CWD = '.', PINCHREAD_CORPUS } = process.env;
  const path = process.argv[2] ?? (PINCHREAD_CORPUS && join(PINCHREAD_CORPUS, 'books/moby-dick.txt'));
  if (!path) return { name: 'generated prose', text: prose(6000) };
  return { name: basename(path), text: readFileSync(resolve(INIT_CWD, path), 'utf8') };
}

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
const median = (values) => quantile(values, 0.5);

/** A page with a fresh reader, taken to the middle of `text` by its scrollbar. */
async function openInMiddle(context, url, text) {
  const page = await context.newPage();
  await page.goto(`${url}blank`);
  await page.evaluate(async (text) => {
    window.reader = (await import('./index.js')).createPinchType(host);
    reader.setText(text);
    await reader.ready;
  }, text);
  await page.mouse.move(384, 10);
  await page.mouse.down();
  await page.mouse.move(384, 422);
  await page.mouse.up();
  await page.mouse.move(100, 422);
  await page.waitForTimeout(1500);
  return page;
}

/** Pinches from 18 to about 40 and down to about 14. No size comes twice. Returns the times, in ms. */
async function measurePinch(page) {
  const fingers = await Fingers.on(page);
  await fingers.land(...around(CENTER, 100));
  await page.evaluate(() => window.stopwatch.steps.splice(0));
  await fingers.move(around(CENTER, 222), STEPS);
  await fingers.move(around(CENTER, 77), STEPS);
  const steps = await page.evaluate(() => window.stopwatch.steps.splice(0));
  await fingers.lift();
  await page.waitForTimeout(1200);
  const bare = await page.evaluate((count) => window.stopwatch.bare(reader.canvas, count), steps.length);
  return { steps, bare };
}

async function countIdleFrames(page) {
  await page.waitForTimeout(2000);
  const before = await page.evaluate(() => window.stopwatch.frameRequests);
  await page.waitForTimeout(2000);
  return (await page.evaluate(() => window.stopwatch.frameRequests)) - before;
}

const book = readBook();
const server = await serve();
const browser = await launchChromium();
try {
  const context = await browser.newContext({ ...PHONE, deviceScaleFactor: 3 });
  await context.addInitScript(installStopwatch);

  // The short text is cut from the middle of the long one, so that both pinch much the same page.
  const middle = book.text.length >> 1;
  const cases = [{ name: '20 KB', text: book.text.slice(middle - 10_000, middle + 10_000) }, book];
  const results = cases.map(() => ({ steps: [], bare: [] }));
  let idleFrames;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, { text }] of cases.entries()) {
      const page = await openInMiddle(context, server.url, text);
      const { steps, bare } = await measurePinch(page);
      results[index].steps.push(...steps);
      results[index].bare.push(...bare);
      idleFrames ??= await countIdleFrames(page);
      await page.close();
    }
  }
  const sizes = await firstFrameSizes(await browser.newPage(), server.url);

  const rounded = (value) => Number(value.toFixed(2));
  const row = ({ steps, bare }) => ({
    steps: steps.length,
    'median ms': rounded(median(steps)),
    'p99 ms': rounded(quantile(steps, 0.99)),
    'putImageData ms': rounded(median(bare)),
    'its p99': rounded(quantile(bare, 0.99)),
    'ratio (goal: 2.5)': rounded(median(steps) / median(bare)),
  });
  console.log(`Chromium ${browser.version()}, ${cpus().length} x ${cpus()[0].model}\nScript time of a pinch step:`);
  console.table(Object.fromEntries(cases.map(({ name }, index) => [name, row(results[index])])));
  console.log(
    `Long text / short text: ${rounded(median(results[1].steps) / median(results[0].steps))} (goal: 0.8 to 1.2)`,
  );
  console.log(`Frames requested in 2 s at rest: ${idleFrames} (goal: 0)`);
  console.log('Gzipped bytes before the first frame of the reader page (goal: 600000):');
  console.table({ ...sizes, total: Object.values(sizes).reduce((sum, size) => sum + size) });
  console.log(`Gzipped bytes of pinchread/lite: ${gzippedSize('lite.js')} (goal: 1500)`);
} finally {
  await browser.close();
  server.close();
}
