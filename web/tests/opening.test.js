import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, test } from 'node:test';
import { DIST } from '../scripts/paths.js';
import { epub, RUSSIAN_1251, serial } from './support/books.js';
import * as h from './support/harness.js';
import { serve } from './support/server.js';

const harness = h.useBrowser();
const servers = [];
afterEach(() => servers.splice(0).forEach((server) => server.close()));

const text = (page) => page.evaluate(() => reader.getText());
const threads = (page) => page.evaluate(() => probe.threads);

/** Counts where the parsers run from now on, and gives the page `book`, an EPUB of four chapters. */
async function watch(page, book = serial(4)) {
  await page.evaluate(
    (bytes) => {
      const threads = (probe.threads = { workers: 0, ended: 0, main: 0 });
      window.book = new File([new Uint8Array(bytes)], 'book.epub');
      window.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          threads.workers++;
          this.addEventListener('message', ({ data }) => data.packed && (probe.hasFinished = true));
        }
        terminate() {
          threads.ended++;
          super.terminate();
        }
      };
      const { instantiate } = WebAssembly;
      WebAssembly.instantiate = (...args) => (threads.main++, instantiate(...args));
    },
    [...book],
  );
  return page;
}

const watchedPage = async (settings, book) => watch(await harness.readerPage({ text: 'Before', ...settings }), book);

/** A reader on a server of its own. The package comes from `from`, if that is given. */
async function pageOn(prepare, from) {
  const server = await serve(DIST, prepare);
  servers.push(server);
  const page = await harness.newPage();
  await page.goto(`${from ? harness.server.url : server.url}blank`);
  await page.evaluate(async (url) => void (window.pinchread = await import(url)), `${server.url}index.js`);
  await h.createReader(page, { text: 'Before' });
  await page.evaluate(() => reader.ready);
  return watch(page);
}

const openBook = (page) =>
  page.evaluate(async () => {
    const heard = [];
    await reader.open(window.book, { onProgress: (share) => heard.push([share, reader.getText().slice(0, 6)]) });
    return heard;
  });

const FOUR_CHAPTERS = [...[0, 0.25, 0.5, 0.75].map((share) => [share, 'Before']), [1, 'Part 1']];

/** Opens `book`, and aborts at the first share above 0. Returns why it was rejected, and the shares. */
const abortHalfway = (page) =>
  page.evaluate(async () => {
    const [stop, shares] = [new AbortController(), []];
    const onProgress = (share) => (shares.push(share), share > 0 && stop.abort('enough'));
    return [await reader.open(window.book, { signal: stop.signal, onProgress }).catch((reason) => reason), shares];
  });

test('each file is parsed in a worker of its own, which is then ended, and progress rises to 1 as it shows', async () => {
  const page = await watchedPage();
  assert.deepEqual(await openBook(page), FOUR_CHAPTERS);
  await assert.rejects(h.open(page, 'scan.pdf', '%PDF-1.7'), /scan\.pdf can't be opened: it is a PDF/);
  assert.deepEqual(await threads(page), { workers: 2, ended: 2, main: 0 });
});

test('progress does not go back when a book is read again for its formulas', async () => {
  const half = '<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>';
  const page = await watchedPage({}, epub([`<p>Part 1 ${half}</p>`, '<p>Two</p>', '<p>Three</p>', '<p>Four</p>']));
  assert.deepEqual(await openBook(page), FOUR_CHAPTERS);
  assert.deepEqual(await threads(page), { workers: 2, ended: 2, main: 0 });
});

test('a file of several megabytes is copied whole', async () => {
  const page = await watchedPage({ options: { remember: 'test' } });
  const same = await page.evaluate(async () => {
    const words =
      Array.from({ length: 500_000 }, (_, index) => `é${index}`).join(' ') + ' '.repeat(9) + 'x'.repeat(1e6);
    await reader.open(new File([words], 'long.txt', { lastModified: 1234 }));
    const [{ file }] = await reader.getRecentFiles();
    return [(await file.text()) === words, file.lastModified, file.size > 2 * 2 ** 21];
  });
  assert.deepEqual(same, [true, 1234, true]);
});

test('an abort rejects with its reason, ends the worker, and leaves the text and the recent files', async () => {
  const page = await watchedPage({ options: { remember: 'test' } });
  const early = await page.evaluate(() =>
    reader.open(window.book, { signal: AbortSignal.abort('never') }).catch((reason) => reason),
  );
  assert.deepEqual([early, (await threads(page)).workers], ['never', 0]);

  const release = await h.holdRequests(page, '**/formats.wasm');
  const whileFetching = await page.evaluate(() =>
    reader.open(window.book, { signal: AbortSignal.timeout(1) }).catch(({ name }) => name),
  );
  assert.equal(whileFetching, 'TimeoutError');
  release();

  assert.deepEqual(await abortHalfway(page), ['enough', [0, 0.25]]);
  assert.deepEqual(await threads(page), { workers: 2, ended: 2, main: 0 });
  assert.deepEqual([await text(page), await page.evaluate(() => reader.getRecentFiles())], ['Before', []]);
});

test('an abort once the file shows changes nothing, and controls of the wrong type are refused', async () => {
  const page = await watchedPage({ options: { remember: 'test' } });
  const kept = await page.evaluate(async () => {
    const stop = new AbortController();
    await reader.open(window.book, { signal: stop.signal, onProgress: (share) => share === 1 && stop.abort() });
    return (await reader.getRecentFiles()).length;
  });
  assert.equal(kept, 1);
  for (const options of [{ signal: true }, { onProgress: 'yes' }]) {
    await assert.rejects(h.open(page, 'a.txt', 'Words', options), /TypeError: pinchread: signal must be/);
  }
});

test('controls alone keep the remembered options, and are kept nowhere', async () => {
  const page = await watchedPage({ options: { remember: 'test' } });
  await h.open(page, 'letter.txt', RUSSIAN_1251, { encoding: 'KOI8-R' });
  const [kept, keys, trace, reset] = await page.evaluate(async () => {
    const [{ file }] = await reader.getRecentFiles();
    const controls = { signal: new AbortController().signal, onProgress() {} };
    reader.startRecording();
    await reader.open(file, controls);
    const { encoding, options } = reader.getDocument();
    await reader.open(file, { ...controls, keepLines: true });
    const keys = Object.keys({ ...options, ...reader.getDocument().options });
    await reader.open(file, { encoding: 'KOI8-R' });
    await reader.open(file, {});
    return [encoding, keys, reader.stopRecording(), reader.getDocument().encoding];
  });
  assert.deepEqual([kept, reset], ['KOI8-R', 'windows-1251']);
  assert.deepEqual(keys, ['name', 'format', 'encoding', 'keepLines', 'bookStyles', 'wholePage']);
  assert.match(trace, /reread/);
  assert.doesNotMatch(trace, /signal|progress/i);
  // A function could not have been stored.
  assert.deepEqual(await h.errors(page), []);
});

for (const [call, shown] of [
  ['setText', 'Later'],
  ['destroy', ''],
]) {
  test(`${call} stops a parse, whose promise resolves, yet a bad file is still refused`, async () => {
    const page = await watchedPage({}, serial(200));
    const settled = await page.evaluate(async (call) => {
      const calls = [window.book, new Blob(['%PDF-1.7'])].map((file) => reader.open(file));
      reader[call]('Later');
      return (await Promise.allSettled(calls)).map(({ reason }) => reason?.message.slice(0, 37) ?? 'resolved');
    }, call);
    assert.deepEqual(settled, ['resolved', "The file can't be opened: it is a PDF"]);
    assert.deepEqual([await text(page), await page.evaluate(() => probe.hasFinished)], [shown, undefined]);
    assert.deepEqual(await threads(page), { workers: 2, ended: 2, main: 0 });
  });
}

test('a newer file ends an older one by being shown, and not by being refused', async () => {
  const page = await watchedPage();
  await page.evaluate(() => Promise.allSettled([reader.open(window.book), reader.open(new Blob(['%PDF-1.7']))]));
  assert.match(await text(page), /^Part 1/);

  // The typesetter never comes, so the older file can end only by being stopped.
  await h.holdRequests(page, '**/math.wasm');
  await page.evaluate(() => Promise.all([reader.open(new File(['$x^2$'], 'a.md')), reader.open(new Blob(['Newer']))]));
  const { workers, ended } = await threads(page);
  assert.deepEqual([await text(page), ended], ['Newer', workers]);
});

const policy = (value) => (file, response) => file === 'blank' && response.setHeader('content-security-policy', value);
const workerIs = (code) => (file, response) =>
  file === 'parser.js' && response.writeHead(200, { 'content-type': 'text/javascript' }).end(code);

const WORKER = readFileSync(join(DIST, 'parser.js'), 'utf8');
const WITHOUT_WORKER = {
  'the package is of another origin': [(_, response) => response.setHeader('access-control-allow-origin', '*'), true],
  'the policy allows no worker': [policy("worker-src 'none'")],
  'the policy demands Trusted Types': [policy("require-trusted-types-for 'script'")],
  "the worker's file is of another build": [workerIs(WORKER.replaceAll('__wbg_report', '__wbg_other'))],
  "the worker's file was not copied": [(file, response) => file === 'parser.js' && response.writeHead(404).end()],
  "the worker's file is empty": [workerIs('')],
  "the worker's file throws": [workerIs('require("./chunk.js")')],
  "the worker's file never comes": [(file) => file === 'parser.js' && new Promise(() => {})],
};
for (const [what, setUp] of Object.entries(WITHOUT_WORKER)) {
  test(`if ${what}, the main thread parses, with progress and abort`, async () => {
    const page = await pageOn(...setUp);
    assert.deepEqual(await abortHalfway(page), ['enough', [0, 0.25]]);
    assert.deepEqual(await openBook(page), FOUR_CHAPTERS);
    const { workers, ended, main } = await threads(page);
    assert.deepEqual([main, ended], [2, workers]);
    // Playwright takes a worker's exception for the page's.
    harness.uncaught = harness.uncaught.filter((message) => !message.includes('require'));
  });
}

/** The module with a limit of 127 pages, about 8 MB, on its memory. */
function withLittleMemory(wasm) {
  for (let at = 8; ;) {
    let [size, body] = [0, at + 1];
    do size += (wasm[body] & 127) << (7 * (body - at - 1));
    while (wasm[body++] & 128);
    if (wasm[at] === 5) {
      const memories = [1, 1, ...wasm.subarray(body + 2, body + size), 127];
      return Buffer.concat([
        wasm.subarray(0, at),
        Buffer.of(5, memories.length, ...memories),
        wasm.subarray(body + size),
      ]);
    }
    at = body + size;
  }
}

test('a parser that runs out of memory says so, the text stays, and the next file opens', async () => {
  const page = await watchedPage();
  const body = withLittleMemory(readFileSync(join(DIST, 'formats.wasm')));
  await page.route('**/formats.wasm', (route) => route.fulfill({ body }));
  await assert.rejects(
    page.evaluate(() => reader.open(new File(['word '.repeat(1e6)], 'huge.txt'))),
    /huge\.txt can't be opened: the parser ran out of memory/,
  );
  assert.deepEqual(await openBook(page), FOUR_CHAPTERS);
  assert.deepEqual(await threads(page), { workers: 2, ended: 2, main: 0 });
});

test('a worker that dies while it parses is an error, and the text stays', async () => {
  const page = await pageOn(workerIs('onmessage = () => { postMessage(0); throw new Error("gone"); }'));
  await assert.rejects(openBook(page), /book\.epub can't be opened: the parser stopped/);
  assert.deepEqual([await text(page), await threads(page)], ['Before', { workers: 1, ended: 1, main: 0 }]);
  harness.uncaught = harness.uncaught.filter((message) => message !== 'gone');
});

test('a file does not wait for an engine that is slow to come', async () => {
  const page = await harness.blankPage();
  const release = await h.holdRequests(page, '**/pinchread.wasm');
  await h.createReader(page, { text: 'Before' });
  await page.evaluate(() => void (probe.opened = reader.open(new File(['*Early* words'], 'a.md'))));
  await page.locator('[tabindex="0"]', { hasText: 'Early words' }).waitFor();
  release();
  await page.evaluate(() => probe.opened);
  assert.equal(await text(page), 'Early words');
});

test("if the engine breaks, a file's text falls back to the DOM", async () => {
  const page = await watchedPage();
  await h.open(page, 'a.md', '*Café* words');
  await page.evaluate(() => {
    CanvasRenderingContext2D.prototype.putImageData = () => JSON.parse('{');
    reader.setFontSize(30);
  });
  await h.settle(page);
  assert.equal(await page.locator('[tabindex="0"]').innerText(), 'Café words');
});
