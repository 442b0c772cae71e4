import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import * as hb from 'harfbuzzjs';
import { DIST } from '../scripts/paths.js';
import { SERIF } from '../scripts/serif.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();

const SAMPLE = 'Hamburgefonstiv';
const STYLES = ['Regular', 'Bold', 'Italic', 'BoldItalic'];

const faces = async (page) =>
  (await h.fetched(page)).filter((name) => /^(serif|mono)-/.test(name)).map((name) => name.replace('.ttf', ''));
const choose = (page, options) => h.call(page, 'setOptions', options);
const picture = async (page) => (await h.ink(page)).hash;
const fontOptions = (page) => page.evaluate(() => [reader.getOptions().font, reader.getOptions().fontFamily]);
const forbidBrowserDrawing = (page) =>
  page.evaluate(() => void (CanvasRenderingContext2D.prototype.fillText = (text) => probe.errors.push(text)));

/** The advance and ink box of each glyph that a font file sets `text` with. */
function shape(path, text, features = []) {
  const font = new hb.Font(new hb.Face(new hb.Blob(readFileSync(path))));
  const buffer = new hb.Buffer();
  buffer.addText(text);
  buffer.guessSegmentProperties();
  hb.shape(
    font,
    buffer,
    features.map((tag) => new hb.Feature(tag)),
  );
  const positions = buffer.getGlyphPositions();
  return buffer.getGlyphInfos().map(({ codepoint }, at) => [positions[at].xAdvance, font.glyphExtents(codepoint)]);
}

test("the serif has the native program's widths, kerning, ligatures and small caps", () => {
  for (const style of STYLES) {
    const files = [
      join(DIST, `fonts/serif-extended-${style.toLowerCase()}.ttf`),
      join(SERIF, `LibertinusSerif-${style}.otf`),
    ];
    for (const [text, features] of [['AVAST, To office'], ['Small caps', ['smcp']], ['Ελλάδα'], ['Съешь']]) {
      const [web, native] = files.map((file) => shape(file, text, features).map(([advance]) => advance));
      assert.deepEqual(web, native, `${style}: ${text}`);
    }
    assert.ok(shape(files[0], 'office').length < 6);
    assert.notDeepEqual(shape(files[0], 'a', ['smcp']), shape(files[0], 'a'));
  }
});

test("the mono has no programmers' ligatures", () => {
  const file = join(DIST, 'fonts/mono-latin-regular.ttf');
  assert.deepEqual(shape(file, '!='), [...shape(file, '!'), ...shape(file, '=')]);
});

for (const font of ['serif', 'mono']) {
  test(`the ${font} is fetched when chosen, and its other files when text needs them`, async () => {
    const page = await harness.readerPage();
    const sans = await picture(page);
    assert.deepEqual(await faces(page), []);
    await forbidBrowserDrawing(page);
    await choose(page, { font });
    assert.deepEqual([await faces(page), await h.errors(page)], [[`${font}-latin-regular`], []]);
    assert.notEqual(await picture(page), sans);
    await h.assertTextInLine(page);
    await choose(page, { font: 'sans' });
    assert.equal(await picture(page), sans);

    await choose(page, { font });
    await h.open(page, 'a.md', 'Plain and *slanted*');
    assert.deepEqual((await faces(page)).slice(1), [`${font}-latin-italic`]);
    await h.call(page, 'setText', 'Съешь ещё');
    assert.ok((await faces(page)).includes(`${font}-extended-regular`));
    assert.ok(!(await faces(page)).some((face) => face.includes('bold')));
    await h.assertTextInLine(page);
  });

  test(`the ${font} has Inter's x-height, on the canvas and in the DOM text`, async () => {
    const page = await harness.readerPage({ text: 'xxxx', options: { font, fontSize: 60 } });
    const browser = await page.evaluate(() => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.font = `60px ${getComputedStyle(document.querySelector('p')).fontFamily}`;
      context.textRendering = 'geometricPrecision';
      const { width, actualBoundingBoxAscent: height } = context.measureText('xxxx');
      return { width, height };
    });
    h.assertNear(browser.height, 60 * 0.546, 1.5, 'the x-height');
    h.assertNear((await h.state(page)).lines[0].width, browser.width, 1, 'the width');
  });
}

test('the text stays in the face before until the new one has come, and a later choice wins', async () => {
  const page = await harness.readerPage({ options: { font: 'mono' } });
  const mono = await picture(page);
  const release = await h.holdRequests(page, '**/serif-*');
  await page.evaluate(() => reader.setOptions({ font: 'serif' }));
  await h.state(page);
  assert.equal(await picture(page), mono);
  await page.evaluate(() => reader.setOptions({ font: 'mono' }));
  release();
  await h.settle(page);
  assert.equal(await picture(page), mono);
});

test('a face that cannot be fetched is reported once, and choosing it again retries', async () => {
  const page = await harness.readerPage({ options: { fontFamily: 'monospace' } });
  const before = await picture(page);
  await page.route('**/serif-*', (route) => route.fulfill({ status: 503 }));
  await choose(page, { font: 'serif' });
  await choose(page, { friction: 0.9 });
  assert.match((await h.errors(page)).join('\n'), /^pinchread: a face of the serif font .*HTTP 503$/);
  assert.equal(await picture(page), before);
  await page.unroute('**/serif-*');
  await choose(page, { font: 'serif' });
  assert.notEqual(await picture(page), before);
});

test('a reader starts in Inter if its face cannot be fetched', async () => {
  const page = await harness.blankPage();
  await page.route('**/serif-*', (route) => route.fulfill({ body: 'not a font' }));
  await h.createReader(page, { options: { font: 'serif' } });
  await page.evaluate(() => reader.ready);
  await h.settle(page);
  assert.equal((await h.errors(page)).length, 1);
  await h.assertTextInLine(page);
});

test("font wins over fontFamily while it is set, and fontFamily's serif is the browser's", async () => {
  const page = await harness.readerPage({ text: SAMPLE, options: { fontFamily: 'serif' } });
  const generic = await picture(page);
  assert.deepEqual(await faces(page), []);
  await choose(page, { font: 'serif' });
  const bundled = await picture(page);
  assert.notEqual(bundled, generic);
  await choose(page, { fontFamily: 'serif' });
  assert.deepEqual([await picture(page), await fontOptions(page)], [bundled, ['serif', 'serif']]);
  await choose(page, { font: undefined });
  assert.equal(await picture(page), generic);
});

test('font and fontFamily are remembered apart, and win over those given', async () => {
  const page = await harness.readerPage({ text: SAMPLE, options: { remember: 'faces' } });
  const reopen = async (options) => {
    await h.call(page, 'getRecentFiles');
    await h.call(page, 'destroy');
    await h.createReader(page, { text: SAMPLE, options: { remember: 'faces', ...options } });
    await page.evaluate(() => reader.ready);
    return fontOptions(page);
  };
  await choose(page, { fontFamily: 'serif' });
  assert.deepEqual([await reopen({ font: 'mono' }), await faces(page)], [[undefined, 'serif'], []]);
  await choose(page, { font: 'serif', fontFamily: undefined });
  const chosen = await picture(page);
  assert.deepEqual([await reopen({ font: 'mono' }), await picture(page)], [['serif', undefined], chosen]);
});

test('a font that is not bundled is refused, with the way to name it', async () => {
  const page = await harness.readerPage();
  await assert.rejects(choose(page, { font: 'Georgia' }), /font must be one of sans, serif, mono; .*fontFamily/);
  await assert.rejects(h.createReader(page, { options: { font: 'constructor' } }), /font must be one of/);
  assert.deepEqual(await fontOptions(page), [undefined, undefined]);
});

test("code is in the browser's monospace, unless the mono is chosen", async () => {
  const page = await harness.readerPage({ options: { font: 'serif' } });
  const families = () => page.$$eval('code, p:last-child', (all) => all.map((one) => getComputedStyle(one).fontFamily));
  await h.open(page, 'a.md', 'Call `main` now.\n\n    fn main() {}');
  for (const family of await families()) assert.match(family, /^ui-monospace/);
  await choose(page, { font: 'mono' });
  for (const family of await families()) assert.match(family, /^pinchread-mono/);
  await forbidBrowserDrawing(page);
  await h.call(page, 'setFontSize', 23);
  assert.deepEqual(await h.errors(page), []);
  await h.assertTextInLine(page);
});
