import assert from 'node:assert/strict';
import { test } from 'node:test';
import { appPage } from './support/app.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();

for (const framework of ['react', 'vue']) {
  test(`${framework}: <Reader> mounts once, follows its props, keeps a pinch across renders, and unmounts`, async () => {
    const page = await appPage(harness, `${framework}-app`);
    const show = async (props) => {
      await page.evaluate((props) => window.app.showReader(props), props);
      await page.waitForFunction(() => window.reader?.ready.then(() => true));
      return h.settle(page);
    };
    const props = { text: h.prose(), fontSize: 20 };
    const first = await show(props);
    assert.deepEqual([first.fontSize, first.lines[0].y], [20, 38]);
    assert.equal(await page.locator('canvas').count(), 1);

    await (await Fingers.on(page)).pinch([195, 600], 100, 150);
    const pinched = await h.settle(page);
    h.assertNear(await page.evaluate(() => probe.zooms.at(-1)), 30, 0.3);
    assert.deepEqual((await show({ ...props, background: 'navy' })).lines, pinched.lines);

    await h.call(page, 'addMark', { start: 0, end: 5 });
    assert.deepEqual(await page.evaluate(() => probe.marks.map(({ quote }) => quote)), ['Entry']);

    const changed = await show({ text: 'Another text', mode: 'morph' });
    assert.deepEqual([changed.fontSize, changed.lines[0].text], [26, 'Another text']);

    const canvas = await page.locator('canvas').elementHandle();
    await page.evaluate(() => window.app.unmount());
    assert.deepEqual(await canvas.evaluate(({ isConnected, width }) => [isConnected, width]), [false, 0]);
  });
}

test('react: usePinchZoom applies a pinch once in strict mode', async () => {
  const page = await appPage(harness, 'react-app');
  await page.evaluate((text) => window.app.showArticle(text), h.prose(5));
  await (await Fingers.on(page)).pinch([195, 200], 120, 180);
  await page.waitForSelector('article[data-size="24"]');
  const zooms = await page.evaluate(() => probe.zooms);
  assert.deepEqual(zooms, [...new Set(zooms)]);
  assert.equal(await page.locator('article').evaluate(({ style }) => style.fontSize), '24px');
});
