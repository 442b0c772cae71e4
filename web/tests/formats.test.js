import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { epub, png, RUSSIAN, RUSSIAN_1251 } from './support/books.js';
import * as h from './support/harness.js';
import { pinchread } from './support/program.js';

const harness = h.useBrowser();

const text = (page) => page.evaluate(() => reader.getText());
const about = (page) => page.evaluate(() => reader.getDocument());
const pixelAt = (page, { x, y, width, height }) =>
  page.evaluate(
    (at) => [...reader.canvas.getContext('2d').getImageData(...at, 1, 1).data],
    [x + width / 2, y + height / 4],
  );

test('the parsers are fetched only by open, which takes files, blobs and bytes', async () => {
  const page = await harness.readerPage();
  assert.ok(!(await h.fetched(page)).includes('formats.wasm'));
  await h.open(page, 'a.txt', '\ufeffFrom a café');
  assert.equal(await text(page), 'From a café');
  await page.evaluate(() => reader.open(new TextEncoder().encode('__From bytes').subarray(2)));
  assert.equal(await text(page), 'From bytes');
  await page.evaluate(() => reader.open(new Blob(['*Named*']), { name: 'a.md' }));
  assert.equal(await text(page), 'Named');
  await page.evaluate(() => Promise.all([reader.open(new Blob(['Slow'])), reader.setText('Later')]));
  assert.equal(await text(page), 'Later');
});

test('Markdown is drawn in its styles, with DOM text in line, and its faces load when needed', async () => {
  const page = await harness.readerPage();
  const markdown = `# Title\n\nSome **bold** and *slanted* words, with \`code\` and [a link](https://example.org) in a long line.

- One\n- Two\n\n| Port | Ships |\n|---|---|\n| A harbour with a very long name that has to wrap | 12 |\n| Bay | 3 |

\`\`\`\nlet x = 1;\n\`\`\`\n\n---\n\n> Quoted at the end.`;
  const { lines } = await h.open(page, 'notes.md', markdown);
  assert.ok(lines[0].size > 25);
  assert.equal(await page.getByRole('heading', { level: 1 }).textContent(), 'Title');
  const faces = (await h.fetched(page)).filter((name) => name.endsWith('.ttf')).sort();
  assert.deepEqual(faces, ['inter-latin-bold.ttf', 'inter-latin-italic.ttf', 'inter-latin-regular.ttf']);
  await h.assertTextInLine(page);
});

test('HTML shows no script, runs none and fetches nothing, and only safe links stay links', async () => {
  const page = await harness.readerPage();
  const requests = [];
  page.on('request', (request) => requests.push(request.url().split('/').at(-1)));
  const html = `<!doctype html><title>Page</title><script>probe.hacked = 1</script><p>Seen <img src="spy.png" alt="Spy">
    <a href="javascript:probe.hacked=1">bad</a> <a href="mailto:cook@example.org">good</a> &lt;b&gt;`;
  await h.open(page, 'saved', html);
  assert.match(await text(page), /^Seen.*bad good <b>$/s);
  assert.deepEqual(await page.locator('a').evaluateAll((all) => all.map(({ href }) => href)), [
    'mailto:cook@example.org',
  ]);
  assert.equal(await page.evaluate(() => probe.hacked), undefined);
  assert.ok(!requests.includes('spy.png'));
});

test('an EPUB has its title and contents, and the browser decodes its images as they come into view', async () => {
  const page = await harness.readerPage();
  await page.evaluate(() => {
    const decode = window.createImageBitmap;
    window.createImageBitmap = (blob) => (probe.zooms.push(blob.size), decode(blob));
  });
  const red = png(200, 100, [200, 0, 0, 255]);
  const chapters = [
    '<h1>Out</h1><p><img src="red.png" alt="A red flag"/></p><p><img src="cut.png" alt="Cut"/></p><p>After</p>',
    `<h1>Back</h1>${h.prose().replaceAll('\n\n', '<p>')}<p><img src="blue.png" alt="A blue flag"/></p>`,
  ];
  const images = { 'red.png': red, 'cut.png': red.subarray(0, 45), 'blue.png': png(200, 100, [0, 0, 200, 255]) };
  const { lines } = await h.open(page, 'misnamed.txt', epub(chapters, images));
  const { title, language, contents } = await about(page);
  assert.deepEqual([title, language, contents.map(({ title }) => title)], ['Tides & Ties', 'en-GB', ['Out', 'Back']]);
  assert.deepEqual(await pixelAt(page, lines[1]), [200, 0, 0, 255]);
  assert.equal(await page.getByRole('img', { name: 'A red flag' }).count(), 1);
  assert.ok(lines.some(({ text }) => text === 'After'));
  const decoded = await page.evaluate(() => probe.zooms.length);

  const end = await h.call(page, 'goTo', Infinity);
  assert.deepEqual(await pixelAt(page, end.lines.at(-1)), [0, 0, 200, 255]);
  assert.equal(await page.evaluate(() => probe.zooms.length), decoded + 1);
  assert.deepEqual(await h.errors(page), []);
});

test('a guessed encoding says so, and another can be chosen at the same place', async () => {
  const page = await harness.readerPage();
  await h.open(page, 'utf16.txt', Buffer.from(`\ufeff${RUSSIAN}`, 'utf16le'));
  assert.deepEqual([await text(page), (await about(page)).encodingGuessed], [RUSSIAN, false]);

  const letter = Buffer.concat([RUSSIAN_1251, Buffer.from(`\n\n${h.prose()}`)]);
  await h.open(page, 'letter.txt', letter);
  const { encoding, encodingGuessed } = await about(page);
  assert.deepEqual([encoding, encodingGuessed], ['windows-1251', true]);
  assert.ok((await text(page)).startsWith(RUSSIAN));
  const before = await h.call(page, 'goTo', 5000);
  const after = await h.open(page, 'letter.txt', letter, { encoding: 'windows-1252' });
  assert.ok((await text(page)).startsWith('Ïðèâåò'));
  assert.equal(h.lineAt(after, 40).text, h.lineAt(before, 40).text);
});

test('what is refused is named with its cause, and the open text stays', async () => {
  const page = await harness.readerPage({ text: 'Still here' });
  const refused = [
    ['%PDF-1.7', /a PDF/],
    [epub(['<p>Cut short</p>']).subarray(0, 300), /truncated/],
    [Buffer.from([0, 1, 2, 3, 0, 0, 255, 7, 0, 0, 0, 8]), /binary/],
    ['Text', /encoding: .*klingon/, { encoding: 'klingon' }],
    ['Text', /docx/, { format: 'docx' }],
  ];
  for (const [content, cause, options] of refused) {
    await assert.rejects(
      h.open(page, 'b.dat', content, options),
      new RegExp(`b\\.dat can't be opened: .*${cause.source}`),
    );
  }
  await assert.rejects(
    page.evaluate(() => reader.open('text')),
    /for a string, use setText/,
  );
  await assert.rejects(
    page.evaluate(() => reader.open(new Uint8Array(2 ** 28 + 1))),
    /256 MiB/,
  );
  assert.equal((await h.settle(page)).lines[0].text, 'Still here');
});

test('if the parsers cannot be fetched, open says so, and works the next time', async () => {
  const page = await harness.readerPage();
  await page.route('**/formats.wasm', (route) => route.fulfill({ status: 503 }), { times: 1 });
  await assert.rejects(h.open(page, 'a.txt', 'Words'), /formats\.wasm could not be fetched: HTTP 503/);
  assert.equal((await h.open(page, 'a.txt', 'Words')).lines[0].text, 'Words');
});

test('without the engine, a file still opens as plain text', async () => {
  const page = await harness.blankPage();
  await page.route('**/pinchread.wasm', (route) => route.abort());
  await h.createReader(page);
  await h.open(page, 'a.md', '# Plain\n\n*words*');
  assert.equal(await page.locator('[tabindex="0"]').textContent(), 'Plain\n\nwords');
});

const corpus = process.env.PINCHREAD_CORPUS;
test('every file of the corpus has the text that the native program gives', { skip: !corpus }, async () => {
  const page = await harness.readerPage();
  const files = readdirSync(corpus, { recursive: true }).filter((file) => /[\\/].*\./.test(file));
  assert.ok(files.length > 0);
  for (const file of files) {
    await h.open(page, file, readFileSync(join(corpus, file)));
    assert.ok(`${await text(page)}\n` === pinchread(['text', join(corpus, file)]), `${file} differs`);
    await h.call(page, 'goTo', (await about(page)).length / 2);
    await h.assertTextInLine(page);
  }
  assert.deepEqual(await h.errors(page), []);
});
