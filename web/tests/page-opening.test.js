import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import { DIST } from '../scripts/paths.js';
import { serial } from './support/books.js';
import * as h from './support/harness.js';
import { assertAccessible, load, pick, press, shows } from './support/reader-page.js';
import { serve } from './support/server.js';

const harness = h.useBrowser();
const WELCOME = 'Pinch this text';
let server;
afterEach(() => server.close());

/** The page on a server that lists its requests, and holds back those that `hold` names. No cache is in between. */
async function visit(headers = {}) {
  const site = { requests: [], held: /^$^/, gate: undefined };
  server = await serve(DIST, async (file, response) => {
    site.requests.push(file);
    for (const header of Object.entries(headers)) response.setHeader(...header);
    if (file && site.held.test(file)) await site.gate;
  });
  site.hold = (pattern) => {
    site.held = pattern;
    site.gate = new Promise((resolve) => (site.release = resolve));
  };
  site.page = await harness.newPage({ serviceWorkers: 'block' });
  await load(site.page, server.url);
  return site;
}

const bar = (page) => page.locator('#opening');
const title = (page) => page.locator('#title').textContent();

/** Opens a book, and waits until it is stored. */
async function keepBook(page) {
  await pick(page, 'kept.epub', serial(3));
  await page.getByRole('heading', { name: 'Tides & Ties' }).waitFor();
}

test('a slow file shows its name as text, and Cancel or Escape leaves the open text', async () => {
  const site = await visit();
  const { page } = site;
  site.hold(/formats\.wasm/);
  for (const cancel of [() => press(page, 'Cancel'), () => page.keyboard.press('Escape')]) {
    await pick(page, '<b>slow.txt', 'Never shown');
    await page.getByRole('progressbar', { name: 'Opening <b>slow.txt' }).waitFor();
    await page.evaluate(() =>
      Promise.all(
        document
          .getElementById('opening')
          .getAnimations()
          .map((one) => one.finished),
      ),
    );
    await assertAccessible(page, 'the progress bar');
    await cancel();
    assert.ok(await bar(page).isHidden());
    assert.ok(await page.evaluate(() => !!document.activeElement.closest('main')));
  }
  site.release();
  await pick(page, 'scan.pdf', '%PDF-1.7');
  await page.getByRole('alert').getByText("scan.pdf can't be opened").waitFor();
  await shows(page, WELCOME);
  assert.deepEqual([await title(page), await bar(page).isHidden()], ['Pinchread', true]);
});

test('the bar follows the chapters of the latest file, and goes when that shows', async () => {
  const site = await visit();
  const { page } = site;
  site.hold(/formats\.wasm/);
  await pick(page, 'first.txt', 'Never shown');
  await pick(page, 'second.epub', serial(4));
  await page.getByRole('progressbar', { name: 'Opening second.epub' }).waitFor();
  await page.locator('progress').evaluate((meter) => {
    probe.shares = [];
    new MutationObserver(() => probe.shares.push(meter.value)).observe(meter, { attributes: true });
  });
  site.release();
  await shows(page, 'Part 1.');
  assert.deepEqual(await page.evaluate(() => probe.shares), [0.25, 0.5, 0.75, 1]);
  assert.ok(await bar(page).isHidden());
});

test('a file that opens before the delay is over never shows the bar', async () => {
  const { page } = await visit();
  await bar(page).evaluate((bar) => {
    // Short delays last until the test ends them.
    const [set, clear, delayed] = [setTimeout, clearTimeout, new Map()];
    window.setTimeout = (call, delay) => {
      const isHeld = delay > 100 && delay < 1000;
      const id = set(isHeld ? () => {} : call, delay);
      if (isHeld) delayed.set(id, call);
      return id;
    };
    window.clearTimeout = (id) => (delayed.delete(id), clear(id));
    probe.endDelays = () => delayed.forEach((call) => call());
    new MutationObserver(() => (probe.wasShown ||= !bar.hidden)).observe(bar, { attributes: true });
  });
  await keepBook(page);
  await page.evaluate(() => probe.endDelays());
  assert.ok(!(await page.evaluate(() => probe.wasShown)));
});

test('cancelling the stored book shows the welcome text, and the book is still there next time', async () => {
  const site = await visit();
  const { page } = site;
  await keepBook(page);
  site.hold(/formats\.wasm/);
  await page.reload();
  await page.getByRole('progressbar', { name: 'Opening kept.epub' }).waitFor();
  await press(page, 'Cancel');
  await shows(page, WELCOME);
  site.release();
  await page.reload();
  await shows(page, 'Part 1.');
});

test('a first visit fetches no parser', async () => {
  const { requests } = await visit();
  assert.ok(requests.includes('pinchread.wasm'));
  assert.deepEqual(
    requests.filter((file) => /parser|formats|math/.test(file)),
    [],
  );
});

test('with a stored book, the engine, the fonts and the parsers are all asked for before any has come', async () => {
  const site = await visit();
  const { page, requests } = site;
  await keepBook(page);
  await press(page, 'Settings');
  await page.locator('[value=serif]').click();
  await press(page, 'Close');
  await h.settle(page);

  const wanted = ['pinchread.wasm', 'formats.wasm', 'fonts/inter-latin-regular.ttf', 'fonts/serif-latin-regular.ttf'];
  site.hold(/\.wasm|-regular\.ttf|parser\.js/);
  requests.length = 0;
  await page.reload();
  const missing = () => [...wanted, 'parser.js'].filter((file) => !requests.includes(file));
  for (let tries = 0; tries < 200 && missing().length > 0; tries++) await page.waitForTimeout(50);
  assert.deepEqual(missing(), []);
  site.release();
  await shows(page, 'Part 1.');
  await h.settle(page);
  assert.deepEqual(requests.filter((file) => wanted.includes(file)).sort(), wanted.sort());
});

test('where the host forbids workers, the page opens files all the same', async () => {
  const { page } = await visit({ 'content-security-policy': "worker-src 'none'" });
  page.on('worker', () => harness.uncaught.push('a worker started'));
  await pick(page, 'a.md', '*Picked* words');
  await shows(page, 'Picked words');
});
