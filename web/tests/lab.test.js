import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { strFromU8, unzipSync } from 'fflate';
import { DESKTOP } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { replay } from './support/program.js';
import { assertAccessible, openReaderPage, press } from './support/reader-page.js';

const harness = h.useBrowser();

const lab = (settings = '', device = { ...DESKTOP, hasTouch: true }) =>
  openReaderPage(harness, device, `${harness.server.url}lab/#${settings}`);
const sizes = (page) => h.settle(page).then(() => page.locator('#stage .value').allTextContents());

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return readFileSync(await file.path());
}

/** Runs the trials, with `act` in each, and returns the exported files as text. */
async function runTrials(page, count, act = () => {}) {
  await press(page, 'Start');
  for (let trial = 1; trial <= count; trial++) {
    await page.getByText(`${trial} of ${count}: pinch to`).waitFor();
    await act();
    await page.keyboard.press('Enter');
  }
  const files = unzipSync(await download(page, 'Export'));
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, strFromU8(bytes)]));
}

test('one gesture drives both readers, each by its own policy, and the plot shows their frames', async () => {
  const page = await lab();
  await page.getByLabel('Gain of B').selectOption('power:0.6');
  await (await Fingers.on(page)).pinch([200, 300], 100, 200);
  assert.deepEqual(await sizes(page), ['36.0 px', `${(18 * 2 ** 0.6).toFixed(1)} px`]);
  await page.getByText(/B: median \d/).waitFor();
  assert.ok((await page.$$eval('polyline', (lines) => lines.map(({ points }) => points.length))).every((n) => n > 5));
  await press(page, 'Reset');
  assert.deepEqual(await sizes(page), ['18.0 px', '18.0 px']);
});

test('the settings live in the address, and a bad one is named', async () => {
  const page = await lab();
  await page.getByLabel('Mode of A').selectOption('pinch-morph');
  await page.getByLabel('Name of A').fill('<b>&x');
  await page.reload();
  await page.getByRole('heading', { name: '<b>&x' }).waitFor();
  assert.deepEqual(await sizes(page), ['26.0 px', '18.0 px']);

  const problems = {
    'a.gain=fast': /Gain of A .*"fast" is none of/,
    'b.maxScale=x': /Lens scale of B/,
    'v=2': /version 2/,
  };
  for (const [settings, problem] of Object.entries(problems)) {
    assert.match(await (await lab(settings)).getByRole('alert').textContent(), problem);
  }
});

test('trials export their timings and traces, which replay to the sizes reached; names stay text', async () => {
  const page = await lab(`targets=30&repeats=1&b.gain=pixels&a.name=${encodeURIComponent('=1+1,"x"')}`);
  const fingers = await Fingers.on(page);
  const files = await runTrials(page, 2, () => fingers.pinch([640, 400], 100, 165).then(() => h.settle(page)));
  const [header, ...rows] = files['trials.csv'].trim().split('\r\n');
  assert.match(header, /^trial,seed,side,variant,start_px,target_px,final_px,error_px,first_change_ms,/);
  assert.match(rows.join('\n'), /,A,"'=1\+1,""x""",18,30,29\.7,-0\.3,[\d.]+,[\d.]+,[\d.]+,trace-00\d\.jsonl,1$/m);
  assert.match(rows.join('\n'), /,B,B,18,30,30,0,/);
  for (const cells of rows.map((row) => row.split(','))) {
    h.assertNear(replay(files['text.txt'], files[cells.at(-2)]).at(-1).font_size, Number(cells.at(-7)), 0.001);
  }
});

test('the seed decides the order, and each condition comes once in each round', async () => {
  const page = await lab('targets=12,40&repeats=2');
  const order = async (seed) => {
    await page.getByLabel('Seed').fill(seed);
    const rows = (await runTrials(page, 8))['trials.csv'].trim().split('\r\n').slice(1);
    return rows.map((row) => row.split(',')).map((cells) => cells[2] + cells[5]);
  };
  const first = await order('7');
  for (const round of [first.slice(0, 4), first.slice(4)]) assert.deepEqual(round.sort(), ['A12', 'A40', 'B12', 'B40']);
  assert.notDeepEqual(await order('8'), first);
  assert.deepEqual(await order('7'), first);
});

test('trials that cannot be run say why, and stopped ones keep what was done', async () => {
  const page = await lab('targets=big&b.mode=lens');
  await press(page, 'Start');
  await page.getByText('The target sizes must be numbers').waitFor();
  await page.getByLabel('Target sizes').fill('20');
  await press(page, 'Start');
  await page.getByText('A pinch leaves the size of B alone').waitFor();
  await page.getByLabel('Mode of B').selectOption('type');
  await press(page, 'Start');
  await page.getByText('1 of 4: pinch').waitFor();
  await press(page, 'Done');
  await page.getByText('2 of 4: pinch').waitFor();
  await assertAccessible(page, 'trial');
  await press(page, 'Stop');
  await page.getByText('1 of 4 trials done.').waitFor();
});

test('Record saves a trace of the first reader', async () => {
  const page = await lab();
  await page.setInputFiles('#file', { name: 'own.txt', mimeType: 'text/plain', buffer: Buffer.from(h.prose()) });
  await page.getByText('Entry 20.').first().waitFor();
  await press(page, 'Record');
  await (await Fingers.on(page)).pinch([200, 300], 100, 150);
  await h.settle(page);
  h.assertNear(replay(h.prose(), await download(page, 'Save trace')).at(-1).font_size, 27, 0.01);
});

test('axe finds nothing in the lab, light or dark', async () => {
  for (const colorScheme of ['light', 'dark']) await assertAccessible(await lab('', { colorScheme }), colorScheme);
});
