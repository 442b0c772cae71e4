import assert from 'node:assert/strict';
import { RUSSIAN, RUSSIAN_1251, serial } from '../support/books.js';
import { call, fetched, holdRequests, open, prose, settle } from '../support/harness.js';
import { installVoice, said, saying } from '../support/voice.js';

/** Gives the page a `file`. */
const withFile = (name, content) => (page) =>
  page.evaluate(
    ([name, bytes]) => void (window.file = new File([Uint8Array.from(bytes)], name)),
    [name, [...Buffer.from(content)]],
  );

const withCreate = (page) => page.evaluate(() => void (window.createPinchType = pinchread.createPinchType));

/** Waits until the engine, and not the plain text that stands in for it, shows `text`. Returns its size. */
async function shownSize(page, text) {
  await page.locator('canvas').waitFor();
  const line = page.locator('[role=document] span', { hasText: text });
  await line.waitFor();
  await settle(page);
  return line.evaluate((span) => parseFloat(getComputedStyle(span).fontSize));
}

function showsIshmaelAt(size) {
  const addElement = () => {
    // An element's id would otherwise be the global `reader`.
    window.reader = undefined;
    host.append(Object.assign(document.createElement('div'), { id: 'reader', style: 'height: 100%' }));
  };
  return async ({ run }) => {
    const { page } = await run({ before: (page) => page.evaluate(addElement) });
    assert.equal(await shownSize(page, 'Call me Ishmael.'), size);
  };
}

export default {
  'README.md: Pinchread: js': showsIshmaelAt(18),
  'web/README.md: pinchread: js': showsIshmaelAt(18),
  'docs/web.md: The web package: js': showsIshmaelAt(20),

  async 'docs/web.md: Files: js'({ run }) {
    const prepare = async (page) => {
      await withFile('serial.epub', serial(3))(page);
      await page.evaluate(() => void (window.bar = document.createElement('progress')));
    };
    const given = { reader: { text: 'Before' }, buttons: ['cancelButton'] };
    const { page } = await run({ ...given, before: prepare });
    assert.equal(await page.evaluate(() => window.bar.value), 1);
    assert.match(await page.evaluate(() => reader.getText()), /Part 3/);

    let clicked;
    const cancelOnceBegun = async (page) => {
      await prepare(page);
      await holdRequests(page, '**/formats.wasm');
      clicked = page.waitForRequest('**/formats.wasm').then(() => page.click('#cancelButton'));
    };
    await assert.rejects(run({ ...given, before: cancelOnceBegun }), /AbortError/);
    await clicked;
  },

  async 'docs/web.md: Files: js 2'({ run }) {
    const { page } = await run({ reader: {}, spies: ['offerOthers'], before: withFile('letter.txt', RUSSIAN_1251) });
    assert.equal(await page.evaluate(() => reader.getText()), RUSSIAN);
    await page.evaluate(() => probe.calls.offerOthers[0][0]('KOI8-R'));
    assert.equal(await page.evaluate(() => reader.getDocument().encoding), 'KOI8-R');
  },

  async 'docs/web.md: Remembering: js'({ run }) {
    const visitEarlier = async (page) => {
      await withCreate(page);
      await page.evaluate(() => void (window.reader = pinchread.createPinchType(host, { remember: 'my-app' })));
      await open(page, 'last.txt', 'Read last.');
      await page.evaluate(async () => {
        while ((await reader.getRecentFiles()).length === 0) await probe.nextFrame();
        reader.destroy();
      });
    };
    const { page } = await run({ before: visitEarlier });
    assert.equal((await settle(page)).lines[0].text, 'Read last.');
  },

  async 'docs/web.md: Fonts: js'({ run }) {
    const { page } = await run({ reader: {} });
    assert.match(String(await fetched(page)), /serif.*\.ttf/);
    const { font, fontFamily } = await page.evaluate(() => reader.getOptions());
    assert.deepEqual([font, fontFamily], [undefined, 'serif']);
  },

  async 'docs/web-frameworks.md: React and Vue: jsx'({ run }) {
    const { page, fingers } = await run();
    await page.evaluate(() => window.mount(window.Book, { text: 'Call me Ishmael.' }));
    const size = await shownSize(page, 'Ishmael');
    await fingers.pinch([195, 400], 200, 100);
    assert.ok((await shownSize(page, 'Ishmael')) < size);

    await page.evaluate((children) => window.mount(window.Article, { children }), prose(10));
    await fingers.pinch([195, 200], 60, 360);
    await page.waitForFunction(() => document.querySelector('article').style.fontSize === '40px');
  },

  async 'docs/web-frameworks.md: React and Vue: vue'({ run }) {
    const { page, fingers, calls } = await run({ spies: ['save'] });
    await page.evaluate(() => window.mount({ text: 'Call me Ishmael.' }));
    assert.equal(await shownSize(page, 'Ishmael'), 20);
    await fingers.pinch([195, 400], 100, 200);
    await settle(page);
    assert.equal((await calls('save')).at(-1)[0], 40);
  },

  async 'docs/web-marks.md: Marks, pages and speech on the web: js'({ run }) {
    const before = (page) => Promise.all([withCreate(page), withFile('whale.txt', 'Call me Ishmael.')(page)]);
    const { page } = await run({ spies: ['showList'], buttons: ['highlightButton'], before });
    await call(page, 'select', { start: 8, end: 15 });
    await page.click('#highlightButton');
    const listed = await page.waitForFunction(() => probe.calls.showList.at(-1)?.[0][0]);
    const { quote, color, note } = await listed.jsonValue();
    assert.deepEqual([quote, color, note], ['Ishmael', 'green', 'Come back to this']);
  },

  async 'docs/web-marks.md: Pages: js'({ run }) {
    const { page } = await run({ reader: {}, buttons: ['nextButton'] });
    const first = await settle(page);
    await page.click('#nextButton');
    const [{ start }] = (await settle(page)).lines;
    assert.ok([0, 1, 2].includes(start - first.lines.at(-1).end), `the second page starts at ${start}`);
    assert.equal(await page.evaluate(() => reader.getOptions().paged), true);
  },

  async 'docs/web-marks.md: Reading aloud: js'({ run }) {
    const { page } = await run({
      reader: { text: 'Call me Ishmael. Never mind how long.', options: { language: 'en' } },
      buttons: ['playButton', 'skipButton'],
      before: (page) => page.evaluate(installVoice),
    });
    await page.click('#playButton');
    await settle(page);
    assert.deepEqual(await said(page), [{ text: 'Call me Ishmael.', voice: 'en-US', rate: 1.25 }]);
    await page.click('#skipButton');
    await settle(page);
    assert.equal(await saying(page), 'Never mind how long.');
  },
};
