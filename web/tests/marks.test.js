import assert from 'node:assert/strict';
import { test } from 'node:test';
import { VOYAGE } from './support/books.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { boxOf, mark, marksOf, quotesOf, rangeOf } from './support/marks.js';
import { notes } from './support/program.js';

const harness = h.useBrowser();

async function voyage() {
  const page = await harness.readerPage();
  await h.open(page, 'voyage.md', VOYAGE);
  return page;
}
const exported = (page, format) => page.evaluate((format) => reader.exportMarks(format), format);
const imported = (page, json) => page.evaluate((json) => reader.importMarks(json), json);
const essence = (marks) => marks.map(({ kind, color, note, quote, range }) => ({ kind, color, note, quote, range }));

test('marks are added, edited, removed and brought back, and onMarks hears of each step', async () => {
  const page = await voyage();
  await page.evaluate(() => {
    probe.heard = [];
    reader.setOptions({
      onMarks: (marks) => probe.heard.push(marks.map(({ color, note }) => `${color}:${note}`).join()),
    });
  });
  const id = await mark(page, 'naïve albatross', { note: 'a' });
  await mark(page, 'We sailed', { color: null });
  await h.call(page, 'editMark', id, { note: 'b' });
  await h.call(page, 'editMark', id, { color: 'pink', range: await rangeOf(page, 'albatross said') });
  const [bookmark, highlight] = await marksOf(page);
  assert.deepEqual(
    [bookmark.kind, highlight.id, highlight.quote, highlight.chapter],
    ['bookmark', id, 'albatross said', 'At sea'],
  );
  await h.call(page, 'removeMark', id);
  await h.call(page, 'undoRemoveMark');
  const heard = ['yellow:a', 'null:,yellow:a', 'null:,yellow:b', 'null:,pink:b', 'null:', 'null:,pink:b'];
  assert.deepEqual(await page.evaluate(() => probe.heard), heard);
});

test('bad arguments throw errors that name them, and change nothing', async () => {
  const page = await voyage();
  const id = await mark(page, 'We sailed');
  const before = await marksOf(page);
  const range = { start: 0, end: 4 };
  const cases = [
    [['addMark'], /RangeError: pinchread: addMark takes \{ start, end \}/],
    [['addMark', range, { color: 'red' }], /color must be one of yellow, green, blue, pink, null/],
    [['addMark', range, { note: 5 }], /TypeError: .*note must be a string/],
    [['addMark', range, 'green'], /TypeError: .*takes \{ color, note \}/],
    [['addMark', { start: 1e9, end: 2e9 }], /RangeError: .*no text to mark/],
    [['editMark', 'nothing', { note: '' }], /RangeError: .*no mark has it/],
    [['editMark', id], /TypeError/],
    [['removeMark', 7], /TypeError: .*takes a string/],
    [['exportMarks', 'pdf'], /one of markdown, json/],
    [['importMarks', '[{'], /not JSON/],
    [['importMarks', '[{"type":"Annotation"}]'], /cannot be imported/],
    [['importMarks', []], /takes a string/],
    [['turnPage', 0], /one of 1, -1/],
    [['setSpeech', true], /one of on, paused, off/],
    [['setOptions', { speechRate: 9 }], /speech.?rate/i],
  ];
  for (const [[method, ...args], expected] of cases) {
    await assert.rejects(h.call(page, method, ...args), expected);
  }
  assert.deepEqual([await marksOf(page), await h.errors(page)], [before, []]);
});

test('a highlight is painted on its words through a pinch, and in the fisheye', async () => {
  const page = await harness.readerPage();
  const words = 'ferry left pier 2';
  await mark(page, words);
  const range = await rangeOf(page, words);
  const check = async () => {
    const { highlights, lines } = await h.settle(page);
    assert.deepEqual(highlights, [{ ...range, color: 'yellow' }]);
    const isMarked = ({ start, end }) => start < range.end && end > range.start;
    assert.ok((await h.ink(page, lines.find(isMarked))).colored > 100);
    assert.equal(
      (
        await h.ink(
          page,
          lines.find(({ text }) => text.startsWith('Entry 1.')),
        )
      ).colored,
      0,
    );
  };
  await check();
  await (await Fingers.on(page)).pinch([195, 60], 100, 150);
  await check();
  await h.call(page, 'setOptions', { mode: 'pinch-morph' });
  await h.call(page, 'goTo', range.start);
  assert.equal((await h.state(page)).highlights.length, 1);
  await (await Fingers.on(page)).tap((await boxOf(page, 'ferry')).center);
  assert.deepEqual(await quotesOf(page), [words]);
});

test('without `remember`, marks last as long as the reader, also across texts and edits', async () => {
  const page = await harness.blankPage();
  await h.createReader(page);
  assert.equal(await page.evaluate(() => reader.addMark({ start: 0, end: 5 })), null);
  await page.evaluate(() => reader.ready);
  await mark(page, 'island 7 rose');
  await h.call(page, 'setText', 'Another text');
  assert.deepEqual(await quotesOf(page), []);
  await h.call(page, 'setText', `A preface.\n\n${h.prose()}`);
  assert.deepEqual(await quotesOf(page), ['Entry', 'island 7 rose']);
  assert.deepEqual(await page.evaluate(() => indexedDB.databases()), []);
});

test('an export goes to the program and comes back the same, and a second import adds nothing', async () => {
  const page = await voyage();
  await mark(page, 'naïve albatross said “good day”', { color: 'blue', note: '<b>x</b>\n# x\n=1+1' });
  await mark(page, 'gull 70 followed', { color: 'green' });
  await mark(page, 'Entry 12.', { color: null });
  const [marks, json, markdown] = [await marksOf(page), await exported(page, 'json'), await exported(page, 'markdown')];
  assert.match(markdown, /Leaving[^]*Entry 12[^]*At sea[^]*albatross[^]*Landfall[^]*gull 70/);

  const files = { 'voyage.md': VOYAGE, 'in.json': json };
  const [, , nativeJson, nativeMarkdown] = notes(
    files,
    ['--import', 'in.json'],
    ['--import', 'in.json'],
    ['--json'],
    [],
  );
  assert.equal(nativeMarkdown, markdown);
  const other = await voyage();
  assert.deepEqual(await imported(other, nativeJson), { added: 3, known: 0, notFound: 0 });
  assert.deepEqual(essence(await marksOf(other)), essence(marks));
  assert.deepEqual(await imported(page, nativeJson), { added: 0, known: 3, notFound: 0 });
});
