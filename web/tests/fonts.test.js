import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import subsetFont from 'subset-font';
import { WEB } from '../scripts/paths.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();

/** A face so much heavier than Inter Regular that the ink tells which was used. */
const HEAVY_WOFF2 = readFileSync(join(WEB, 'node_modules/inter-ui/display/InterDisplay-Black.woff2'));
const SAMPLE = 'Hamburgefonstiv';
const HEAVY_TTF = await subsetFont(HEAVY_WOFF2, SAMPLE, { targetFormat: 'sfnt' });

const fontsFetched = async (page) => (await h.fetched(page)).filter((name) => name.endsWith('.ttf'));
const showText = (page, text) => page.evaluate((text) => reader.setText(text), text).then(() => h.settle(page));

/** The width and ink of `text` as the browser itself draws it. */
function browserDrawing(page, text, font) {
  return page.evaluate(
    ([text, font]) => {
      const context = new OffscreenCanvas(600, 100).getContext('2d');
      Object.assign(context, { font, fillStyle: '#e5e5e5', textRendering: 'geometricPrecision' });
      context.fillText(text, 20, 60);
      const { data } = context.getImageData(0, 0, 600, 100);
      const amount = data.reduce((sum, value, at) => sum + (at % 4 === 3 ? (value * data[at - 2]) / 255 ** 2 : 0), 0);
      return { width: context.measureText(text).width, amount };
    },
    [text, font],
  );
}

test('scripts that Inter lacks are drawn as the browser draws them, not as boxes', async () => {
  const page = await harness.readerPage({ options: { fontSize: 32 } });
  // Each pair has as many characters, so that boxes would look alike.
  const pairs = [
    ['山川', '鬱龍'],
    ['한글', '나라'],
    ['سلام', 'كتاب'],
    ['שלום', 'ספרד'],
    ['हिन्दी', 'क्षमता'],
    ['ภาษา', 'ไทยๆ'],
  ];
  for (const pair of pairs) {
    const hashes = new Set();
    for (const word of pair) {
      const [line] = (await showText(page, word)).lines;
      const painted = await h.ink(page, { width: 374 });
      const expected = await browserDrawing(page, word, '32px pinchread-inter, system-ui, sans-serif');
      h.assertNear(line.width, expected.width, 1.5, `the width of ${word}`);
      h.assertNear(painted.amount / expected.amount, 1, 0.25, `the ink of ${word}`);
      hashes.add(painted.hash);
    }
    assert.equal(hashes.size, 2, `${pair} look the same`);
  }
  assert.deepEqual(await fontsFetched(page), ['inter-latin-regular.ttf']);
});

test('emoji are in colour, and never split', async () => {
  const family = '👨‍👩‍👧‍👦';
  const text = `${family}🇯🇵😀`.repeat(12);
  const page = await harness.readerPage({ text, options: { fontSize: 40 } });
  const { lines } = await h.state(page);
  assert.ok(lines.length > 3);
  for (const line of lines) assert.match(line.text, new RegExp(`^(${family}|🇯🇵|😀)+$`, 'u'));
  assert.ok((await h.ink(page)).colored > 1000);
  await h.assertTextInLine(page);
});

test('a right-to-left paragraph is set from the right, beside a left-to-right one', async () => {
  const arabic = 'وصلت السفينة Aurora إلى الميناء في عام 1948 بعد رحلة طويلة عبر البحر الهادئ.';
  const page = await harness.readerPage({ text: `${arabic}\n\nIn English.` });
  const { lines } = await h.state(page);
  for (const line of lines.slice(0, -1)) h.assertNear(line.x + line.width, 362, 0.5);
  assert.equal(lines.at(-1).x, 28);
  await h.assertTextInLine(page);
});

test('Cyrillic fetches the fuller Inter, and is then drawn by the engine', async () => {
  const page = await harness.readerPage();
  assert.deepEqual(await fontsFetched(page), ['inter-latin-regular.ttf']);
  await showText(page, 'Привет');
  await page.waitForFunction(() => document.fonts.size === 2);
  await h.settle(page);
  await page.evaluate(() => (CanvasRenderingContext2D.prototype.fillText = () => probe.errors.push('fillText')));
  await showText(page, 'Съешь ещё, Tiếng Việt, Tie\u0302\u0301ng, Ελλάδα, Łódź');
  assert.deepEqual(await page.evaluate(() => probe.errors), []);
  assert.deepEqual(await fontsFetched(page), ['inter-latin-regular.ttf', 'inter-extended-regular.ttf']);
  await h.assertTextInLine(page);
});

test('the italic is fetched even if the bold italic came first', async () => {
  const page = await harness.readerPage();
  for (const [markdown, faces] of [
    ['***Both***', 2],
    ['*Italic*', 3],
  ]) {
    await page.evaluate((text) => reader.open(new Blob([text]), { format: 'markdown' }), markdown);
    await page.waitForFunction((faces) => document.fonts.size === faces, faces);
  }
  assert.equal((await fontsFetched(page)).at(-1), 'inter-latin-italic.ttf');
});

test('a family that the engine does not hold is drawn by the browser', async () => {
  const page = await harness.readerPage({ text: SAMPLE, options: { fontFamily: 'monospace', fontSize: 30 } });
  const expected = await browserDrawing(page, SAMPLE, '30px monospace');
  h.assertNear((await h.state(page)).lines[0].width, expected.width, 1);
  h.assertNear((await h.ink(page)).amount / expected.amount, 1, 0.25);
  await h.assertTextInLine(page);
});

test("a page's web font is used once it arrives", async () => {
  const page = await harness.blankPage();
  await page.route('**/heavy.woff2', (route) => route.fulfill({ body: HEAVY_WOFF2 }));
  const release = await h.holdRequests(page, '**/heavy.woff2');
  await page.addStyleTag({ content: '@font-face { font-family: Heavy; src: url(heavy.woff2) }' });
  await h.createReader(page, { text: SAMPLE, options: { fontFamily: 'Heavy, sans-serif' } });
  await page.evaluate(() => reader.ready);
  const before = await h.ink(page);
  assert.ok(before.amount > 100);
  release();
  await page.evaluate(() => document.fonts.load('18px Heavy').then(() => {}));
  await h.settle(page);
  assert.ok((await h.ink(page)).amount > before.amount * 1.4);
  await h.assertTextInLine(page);
});

test('fonts takes URLs and bytes, of TTF and WOFF2', async () => {
  const page = await harness.readerPage({ text: SAMPLE });
  await page.route('**/heavy.*', (route) =>
    route.fulfill({ body: route.request().url().endsWith('ttf') ? HEAVY_TTF : HEAVY_WOFF2 }),
  );
  const regular = await h.ink(page);
  for (const url of ['heavy.ttf', 'heavy.woff2']) {
    for (const asBytes of [false, true]) {
      await page.evaluate(
        async ([url, asBytes]) => {
          const source = asBytes ? await (await fetch(url)).arrayBuffer() : url;
          reader.destroy();
          window.reader = pinchread.createPinchType(host, { fonts: [source] });
          reader.setText('Hamburgefonstiv');
          await reader.ready;
        },
        [url, asBytes],
      );
      assert.ok((await h.ink(page)).amount > regular.amount * 1.4, `${url}, as bytes: ${asBytes}`);
      await h.assertTextInLine(page);
    }
  }
  await page.evaluate(() => reader.setOptions({ fonts: [] }));
  await h.settle(page);
  assert.equal((await h.ink(page)).hash, regular.hash);
});

test('a font that is missing or corrupt is reported, and the text is drawn without it', async () => {
  const page = await harness.readerPage({ options: { fonts: ['missing.ttf', 'index.js'] } });
  const errors = (await page.evaluate(() => probe.errors)).sort();
  assert.equal(errors.length, 2);
  assert.match(errors[0], /the font index\.js could not be loaded/);
  assert.match(errors[1], /the font missing\.ttf could not be loaded: .*HTTP 404/);
  assert.ok((await h.ink(page)).amount > 1000);
});

const corpus = process.env.PINCHREAD_CORPUS;
test("every script of the corpus is painted, within its lines' boxes", { skip: !corpus }, async () => {
  const page = await harness.readerPage();
  for (const file of readdirSync(join(corpus, 'scripts'))) {
    await showText(page, readFileSync(join(corpus, 'scripts', file), 'utf8'));
    await page.waitForLoadState('networkidle');
    const { lines } = await h.settle(page);
    for (const line of lines.slice(0, 12)) {
      const { left, right } = await h.ink(page, { y: line.y + line.height / 4, height: line.height / 2, width: 374 });
      assert.ok(
        left > line.x - 4 && right < line.x + line.width + 4 && right - left > line.width / 2,
        `${file}: ${line.text}`,
      );
    }
    await h.assertTextInLine(page);
  }
});
