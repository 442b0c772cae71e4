// Pinchread beside other ways to resize text, in Chromium at 390x844 and scale 3. See docs/performance.md.
//
//     npm --prefix web run bench:rivals [-- PLOT.svg]
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { launchChromium, PHONE } from '../../tests/support/browser.js';
import { quantile } from '../statistics.js';
import { measure } from './measure.js';
import { plot } from './plot.js';
import { serveRivals } from './site.js';
import { LENGTHS, SCRIPTS } from './texts.js';

const OURS = { name: 'Pinchread', module: 'pinchread' };
const PRETEXT = { name: 'pretext, whole text', module: 'pretext', preparesAll: true };
const IN_VIEW = { name: 'pretext, only in view', module: 'pretext', options: { onlyInView: true } };
const DOM = { name: 'DOM', module: 'dom' };
const BARE = { name: 'Bare putImageData', module: 'bare' };
const READERS = [OURS, PRETEXT, IN_VIEW, DOM];
const [SHORT, LONG] = [LENGTHS[0], LENGTHS.at(-1)];

const stepTime = ({ steps }, share = 0.5, kind = 'step') =>
  quantile(
    steps.map((step) => step[kind]),
    share,
  );
const figure = (value) => (value === undefined ? '' : Number(value.toPrecision(3)));

function printTable(results) {
  console.log(
    '\n| Text | Reader | Pinch step | p99 | Main thread | Browser CPU | Scroll step | Browser CPU | First text | Ready |',
  );
  console.log(`|---|---|${'--:|'.repeat(8)}`);
  for (const { text, reader, pinch, scroll, firstText, ready } of results) {
    const ofPinch = [stepTime(pinch), stepTime(pinch, 0.99), stepTime(pinch, 0.5, 'thread'), pinch.cpu];
    const rest = reader === BARE ? Array(4).fill() : [stepTime(scroll), scroll.cpu, firstText, ready];
    console.log(`| ${[text.name, reader.name, ...[...ofPinch, ...rest].map(figure)].join(' | ')} |`);
  }
}

function printRatios(results) {
  const pinch = (reader, text) => results.find((result) => result.reader === reader && result.text === text).pinch;
  const print = (goal, over, under) => {
    const [median, tail] = [0.5, 0.99].map(
      (share) => stepTime(pinch(...over), share) / stepTime(pinch(...under), share),
    );
    const name = ([reader, text]) => `${reader.name} (${text.name})`;
    console.log(`${name(over)} / ${name(under)}: ${figure(median)}, p99 ${figure(tail)}; goal ${goal}`);
  };
  console.log();
  print('at most 2.5', [OURS, SHORT], [BARE, SHORT]);
  print('0.8 to 1.2', [OURS, LONG], [OURS, SHORT]);
  print('at least 10', [PRETEXT, SHORT], [OURS, SHORT]);
  print('at least 200', [PRETEXT, LONG], [OURS, LONG]);
  print('over 1', [DOM, SHORT], [OURS, SHORT]);
  print('at least 5', [DOM, LONG], [OURS, LONG]);
}

function savePlot(results, path) {
  const points = (reader) =>
    results
      .filter((result) => result.reader === reader && LENGTHS.includes(result.text))
      .map(({ text, pinch }) => [text.text.length / 1000, stepTime(pinch)]);
  writeFileSync(path, plot(READERS.map((reader) => ({ name: reader.name, points: points(reader) }))));
}

const server = await serveRivals();
const browser = await launchChromium();
try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} x ${cpus()[0].model}. Times are ms, and medians.`);
  for (const slowdown of [1, 4]) {
    const pairs = (texts, readers) => texts.flatMap((text) => readers.map((reader) => ({ text, reader })));
    const cases = [
      ...pairs([SHORT], [BARE]),
      ...pairs(slowdown === 1 ? LENGTHS : [SHORT, LONG], READERS),
      ...pairs(SCRIPTS, [OURS, DOM]),
    ];
    const results = [];
    for (const { text, reader } of cases) {
      // A context of its own, so that nothing is cached.
      const context = await browser.newContext({ ...PHONE, deviceScaleFactor: 3 });
      results.push({ text, reader, ...(await measure(context, server.url, { reader, text: text.text, slowdown })) });
      await context.close();
    }
    console.log(`\n## ${slowdown === 1 ? 'Full speed' : `CPU slowed ${slowdown} times`}`);
    printTable(results);
    printRatios(results);
    if (slowdown === 1 && process.argv[2]) savePlot(results, resolve(process.env.INIT_CWD ?? '.', process.argv[2]));
  }
} finally {
  await browser.close();
  server.close();
}
