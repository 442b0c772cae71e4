// Measures the package in Chromium at 390x844 and scale 3: npm --prefix web run bench [-- BOOK.txt]
// docs/performance.md has the method.

import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { launchChromium, PHONE } from '../tests/support/browser.js';
import { firstFrameSizes, gzippedSize } from '../tests/support/weight.js';
import { bareSteps, idleFrames, openInMiddle, pinchSteps, scrollSteps } from './gestures.js';
import { longestOpeningTask } from './opening.js';
import { measure } from './rivals/measure.js';
import { serveRivals } from './rivals/site.js';
import { LENGTHS, SCRIPTS } from './rivals/texts.js';
import { mean, median, quantile } from './statistics.js';

const ROUNDS = 3;
const article = LENGTHS[0].text;
const book = process.argv[2]
  ? readFileSync(resolve(process.env.INIT_CWD ?? '.', process.argv[2]), 'utf8')
  : LENGTHS.at(-1).text;

const server = await serveRivals();
const browser = await launchChromium();

/** In a context of its own, so that nothing is cached. */
async function afresh(work) {
  const context = await browser.newContext({ ...PHONE, deviceScaleFactor: 3 });
  return work(context).finally(() => context.close());
}

/** Lists of times in ms, by name. The cases take turns, so that a busy moment hits them all alike. */
async function collect(slowdown) {
  const times = {};
  const add = (name, values) => (times[name] ??= []).push(...values);
  const gestures = [
    ['scroll', article, scrollSteps],
    ['pinch', article, pinchSteps],
    ['pinch in a book', book, pinchSteps],
    ...SCRIPTS.map(({ name, text }) => [name, text, pinchSteps]),
  ];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, text, steps] of gestures) {
      await afresh(async (context) => {
        const page = await openInMiddle(context, server.url, text, { slowdown });
        add(name, await steps(page));
        add('bare', await bareSteps(page));
      });
    }
    for (const module of ['pinchread', 'dom']) {
      const reader = { name: module, module };
      const run = await afresh((context) => measure(context, server.url, { reader, text: article, slowdown }));
      const counted = ({ steps }) => steps.map(({ step }) => step);
      add(`${module} pinch`, counted(run.pinch));
      add(`${module} scroll CPU`, [run.scroll.cpu]);
    }
    add('opening', [await afresh((context) => longestOpeningTask(context, server.url, slowdown))]);
  }
  return times;
}

function ratios(times, slowdown) {
  const rounded = (value) => Number(value.toFixed(2));
  const row = (ms, against, goal) => ({
    ms: rounded(ms),
    against: rounded(against),
    ratio: rounded(ms / against),
    'at most': goal,
    verdict: ms / against <= goal ? 'met' : 'MISSED',
  });
  const rivals = (name, goal) => row(median(times[`pinchread ${name}`]), median(times[`dom ${name}`]), goal);
  const tail = ({ name }) => [`${name}: p99 / median`, row(quantile(times[name], 0.99), median(times[name]), 3)];
  // The mean, since a slowed CPU runs in bursts that are as long as one putImageData.
  const [bare, pinch] = [mean(times.bare), median(times.pinch)];
  return {
    'Scroll step / putImageData': row(mean(times.scroll), bare, 0.5),
    'Scroll step, all CPU / DOM': rivals('scroll CPU', 1.1),
    'Pinch step / putImageData': row(pinch, bare, slowdown === 1 ? 2.5 : 1.5),
    'Pinch step / DOM': rivals('pinch', 0.75),
    'Pinch step, book / article': row(median(times['pinch in a book']), pinch, 1.2),
    ...Object.fromEntries(SCRIPTS.map(tail)),
    'Longest task of an opening / pinch step': row(median(times.opening), pinch, 10),
  };
}

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} x ${cpus()[0].model}`);
  for (const slowdown of [1, 4]) {
    console.log(slowdown === 1 ? 'At full speed:' : `With the CPU slowed ${slowdown} times:`);
    console.table(ratios(await collect(slowdown), slowdown));
  }
  const idle = await afresh(async (context) => idleFrames(await openInMiddle(context, server.url, article)));
  console.log(`Frames requested in 2 s at rest: ${idle} (goal: 0)`);
  const sizes = await firstFrameSizes(await browser.newPage(), server.url);
  console.log('Gzipped bytes before the first frame of the reader page (goal: 600000):');
  console.table({ ...sizes, total: Object.values(sizes).reduce((sum, size) => sum + size) });
  console.log(`Gzipped bytes of pinchread/lite: ${gzippedSize('lite.js')} (goal: 1500)`);
} finally {
  await browser.close();
  server.close();
}
