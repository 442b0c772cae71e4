import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();

const GERMAN = 'Die Donaudampfschifffahrt und das Unabhängigkeitsgefühl ist nicht die Hauptsehenswürdigkeit.';
const patterns = async (page) => (await h.fetched(page)).filter((name) => name.endsWith('.json'));
const texts = ({ lines }) => lines.map(({ text }) => text);
const corner = (page) => page.evaluate(() => [...reader.canvas.getContext('2d').getImageData(0, 0, 1, 1).data]);

test("words are hyphenated by their language's patterns, which load only when needed", async () => {
  const page = await harness.readerPage({ text: GERMAN, options: { fontSize: 29, hyphenate: false } });
  assert.equal(texts(await h.state(page))[0], 'Die');
  assert.deepEqual(await patterns(page), []);
  assert.equal(texts(await h.call(page, 'setOptions', { hyphenate: true }))[0], 'Die Donaudampf');
  assert.deepEqual(await patterns(page), ['de.json']);
  await h.assertTextInLine(page);
  assert.equal(texts(await h.call(page, 'setOptions', { language: 'tlh' }))[0], 'Die');
  assert.deepEqual([await patterns(page), await h.errors(page)], [['de.json'], []]);
});

test('patterns that cannot be fetched are reported once, and the words stay whole', async () => {
  const page = await harness.readerPage({ text: 'Hi', options: { fontSize: 29 } });
  await page.route('**/de.json', (route) => route.fulfill({ status: 404 }));
  assert.equal(texts(await h.call(page, 'setText', GERMAN))[0], 'Die');
  await h.call(page, 'setFontSize', 28);
  assert.match((await h.errors(page)).join('\n'), /^pinchread: the hyphenation patterns .*HTTP 404\. Copy it from/);
});

test('Thai breaks between words', async () => {
  const words = ['ภาษา', 'ไทย', 'สวยงาม', 'และ', 'น่า', 'เรียน'];
  const page = await harness.readerPage({ text: words.join('').repeat(8), options: { fontSize: 44 } });
  const lines = texts(await h.state(page));
  assert.ok(lines.length > 5);
  for (const line of lines) assert.match(line, new RegExp(`^(${words.join('|')}|สวย|งาม)+$`));
});

test('justified lines reach the margin, with the DOM text in line', async () => {
  const page = await harness.readerPage();
  const flush = ({ lines }) => lines.filter(({ x, width }) => Math.abs(x + width - 362) < 0.5).length / lines.length;
  assert.ok(flush(await h.state(page)) < 0.2);
  assert.ok(flush(await h.call(page, 'setOptions', { justify: true })) > 0.5);
  await h.assertTextInLine(page);
});

test('Han characters take the forms of the language', async () => {
  const page = await harness.readerPage({ text: '直骨海', options: { fontSize: 60, language: 'ja' } });
  const japanese = await h.ink(page);
  await h.call(page, 'setOptions', { language: 'zh-Hans' });
  assert.notEqual((await h.ink(page)).hash, japanese.hash);
  assert.equal(await page.locator('p').evaluate((p) => p.closest('[lang]').lang), 'zh-Hans');
});

test('each theme has the same background before the engine loads as after', async () => {
  const page = await harness.readerPage();
  const seen = new Set();
  for (const theme of ['dark', 'light', 'sepia', 'high-contrast']) {
    const early = await page.evaluate((theme) => {
      reader.destroy();
      window.reader = pinchread.createPinchType(host, { theme });
      return getComputedStyle(host.querySelector('[tabindex="0"]')).backgroundColor;
    }, theme);
    await page.evaluate(() => reader.ready);
    assert.equal(`rgb(${(await corner(page)).slice(0, 3).join(', ')})`, early);
    seen.add(early);
  }
  assert.equal(seen.size, 4);
});

test('the system theme follows the system, and a background wins over a theme', async () => {
  const page = await harness.readerPage({ device: { colorScheme: 'light' }, options: { theme: 'system' } });
  assert.deepEqual(await corner(page), [252, 252, 250, 255]);
  await page.emulateMedia({ colorScheme: 'dark' });
  await h.settle(page);
  assert.deepEqual(await corner(page), [10, 10, 10, 255]);
  await h.call(page, 'setOptions', { background: 'navy' });
  assert.deepEqual(await corner(page), [0, 0, 128, 255]);
});

test('a locked size ignores a pinch', async () => {
  const page = await harness.readerPage({ options: { sizeLocked: true } });
  await (await Fingers.on(page)).pinch([195, 400], 100, 200);
  assert.equal((await h.settle(page)).fontSize, 18);
});

test('each language of a text gets its patterns', async () => {
  const page = await harness.readerPage({ text: 'Hi', options: { fontSize: 29 } });
  const french = 'Une anticonstitutionnellement extraordinaire internationalisation.';
  const spanish = 'Una extraordinariamente desproporcionada internacionalización.';
  const html = `<html lang="de"><p>${GERMAN}<p lang="fr">${french}<p lang="es">${spanish}`;
  const { lines } = await h.open(page, 'three.html', html);
  assert.deepEqual((await patterns(page)).sort(), ['de.json', 'es.json', 'fr.json']);
  for (const article of ['Die', 'Une', 'Una']) assert.ok(lines.some(({ text }) => text.startsWith(`${article} `)));
});

test('quotes, dots and dashes fill an em in Chinese and Japanese, and not in English', async () => {
  const page = await harness.readerPage({ options: { fontSize: 40 } });
  for (const language of ['zh-Hans', 'ja']) {
    await h.call(page, 'setOptions', { language });
    for (const mark of '“”‘’…‥—·') {
      const [line] = (await h.call(page, 'setText', `山${mark}川`)).lines;
      h.assertNear(line.width, 120, 0.5, `${mark} in ${language}`);
      const { amount, left, right } = await h.ink(page, { x: line.x + 40, width: 40 });
      assert.ok(amount > 5, `${mark} in ${language} has no ink`);
      if ('“‘'.includes(mark)) assert.ok(left > line.x + 55);
      if ('”’'.includes(mark)) assert.ok(right < line.x + 65);
    }
  }
  await h.call(page, 'setOptions', { language: 'en' });
  assert.ok((await h.call(page, 'setText', '‘')).lines[0].width < 20);
});

test('breaks, tuning and indentParagraphs change the lines', async () => {
  const page = await harness.readerPage({ options: { fontSize: 30, justify: true } });
  const set = (options) => h.call(page, 'setOptions', options);
  const usual = await h.state(page);
  assert.notDeepEqual((await set({ breaks: 'greedy' })).lines, usual.lines);
  assert.deepEqual((await set({ breaks: 'best' })).lines, usual.lines);
  await assert.rejects(set({ breaks: 'optimal' }), /breaks.*greedy/);

  assert.ok((await set({ tuning: true })).lines[0].height < usual.lines[0].height);
  await h.assertTextInLine(page);
  h.assertNear((await set({ lineHeight: 1.57 })).lines[0].height, usual.lines[0].height, 0.01);

  const { lines } = await set({ fontSize: 18, tuning: false, indentParagraphs: true });
  const second = lines.findIndex(({ text }) => text.startsWith('Entry 2.'));
  assert.ok(lines[second].x > lines[second + 1].x + 9);
  h.assertNear(lines[second].y - lines[second - 1].y, lines[second].height, 0.5);
  await h.assertTextInLine(page);
});
