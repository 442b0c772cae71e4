// Measures how long the reader page's main thread is held while a long book opens.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { epub } from '../tests/support/books.js';
import { prose } from '../tests/support/harness.js';

/** Enough for the fonts, the DOM text and the save that follow the first frame (ms). */
const AFTERMATH = 1500;

/** War and Peace with a file for each chapter, or without the corpus, prose of that size. */
export function longBook() {
  const corpus = process.env.PINCHREAD_CORPUS;
  const text = corpus
    ? readFileSync(join(corpus, 'books/war-and-peace.txt'), 'utf8')
    : prose(16_500).replace(/^Entry (\d*[05]1)\./gm, 'CHAPTER $1\n\n$&');
  const escaped = text.replaceAll('\r', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const chapters = escaped.split(/^(?=CHAPTER \w+\n)/m).map((chapter) => {
    const [heading, ...paragraphs] = chapter.trim().split(/\n{2,}/);
    return `<h2>${heading}</h2>${paragraphs.map((paragraph) => `<p>${paragraph}</p>`).join('\n')}`;
  });
  return epub(chapters);
}

/** The trace events of the page's main thread while `action` runs. Unlike `longtask` entries, they have short tasks too. */
export async function traceMainThread(page, action, categories = []) {
  const devtools = await page.context().newCDPSession(page);
  const events = [];
  devtools.on('Tracing.dataCollected', ({ value }) => events.push(...value));
  const includedCategories = ['disabled-by-default-devtools.timeline', 'blink.user_timing', ...categories];
  await devtools.send('Tracing.start', { traceConfig: { includedCategories, excludedCategories: ['*'] } });
  await page.evaluate(() => void performance.mark('main thread'));
  await action();
  await Promise.all([
    new Promise((resolve) => devtools.once('Tracing.tracingComplete', resolve)),
    devtools.send('Tracing.end'),
  ]);
  const main = events.find(({ name }) => name === 'main thread');
  return events.filter(({ pid, tid }) => pid === main.pid && tid === main.tid);
}

/**
 * The longest main-thread task, in ms, from choosing the book in the page's file picker until it is shown and stored,
 * with the CPU `slowdown` times slower. The context's storage for `url` is cleared first, so each run is a first opening.
 */
export async function longestOpeningTask(context, url, slowdown = 1) {
  // From a path, since Playwright would decode a buffer on the main thread.
  const folder = mkdtempSync(join(tmpdir(), 'pinchread-opening-'));
  const path = join(folder, 'war-and-peace.epub');
  const page = await context.newPage();
  try {
    writeFileSync(path, longBook());
    const devtools = await context.newCDPSession(page);
    await devtools.send('Storage.clearDataForOrigin', { origin: new URL(url).origin, storageTypes: 'indexeddb' });
    await page.goto(url);
    await page.waitForSelector('main p');
    await page.evaluate(() => navigator.serviceWorker?.ready.then(() => undefined));
    await page.keyboard.press('Control+o');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('[data-command=pick]')]);
    // Playwright's own ways to wait would run tasks in the page.
    await page.evaluate(() => {
      window.opened = new Promise((resolve, reject) => {
        const watch = (id, call) =>
          new MutationObserver(call).observe(document.getElementById(id), { childList: true });
        watch('title', () => resolve());
        watch('message', () => reject(new Error(document.getElementById('message').textContent)));
      });
    });
    await page.waitForTimeout(AFTERMATH);
    await devtools.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
    const events = await traceMainThread(page, async () => {
      await chooser.setFiles(path);
      await page.evaluate(() => window.opened);
      await page.waitForTimeout(AFTERMATH);
    });
    const durations = events.filter(({ name, dur }) => name === 'RunTask' && dur).map(({ dur }) => dur / 1000);
    if (durations.length === 0) throw new Error('the trace holds no tasks');
    return durations.reduce((a, b) => Math.max(a, b));
  } finally {
    await page.close();
    rmSync(folder, { recursive: true });
  }
}
