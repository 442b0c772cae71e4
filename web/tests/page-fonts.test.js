import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as h from './support/harness.js';
import { load, openReaderPage, press, topLine } from './support/reader-page.js';
import { serve } from './support/server.js';

const harness = h.useBrowser();

const radio = (page, name) => page.getByRole('radio', { name, exact: true });
const textFamily = (page) =>
  page
    .locator('main p')
    .first()
    .evaluate((p) => getComputedStyle(p).fontFamily);
const isExtra = (name) => /(serif|mono).*\.ttf$/.test(name);
const kept = (page) =>
  page.evaluate(async () => {
    const requests = await (await caches.open((await caches.keys())[0])).keys();
    return requests.map(({ url }) => url.split('/').at(-1));
  });

async function choose(page, name) {
  await radio(page, name).click();
  await h.settle(page);
}

test('the settings show each font in its own face, without fetching the real ones', async () => {
  const page = await openReaderPage(harness);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  assert.deepEqual([...(await h.fetched(page)), ...(await kept(page))].filter(isExtra), []);
  await press(page, 'Settings');
  await page.waitForFunction(
    () => [...document.fonts].filter(({ family, status }) => /^label/.test(family) && status === 'loaded').length === 2,
  );
  assert.deepEqual((await h.fetched(page)).filter(isExtra).sort(), ['label-mono.ttf', 'label-serif.ttf']);
  assert.ok(await radio(page, 'Sans').isChecked());
  const families = {
    Serif: /^pinchread-serif/,
    System: /^system-ui/,
    Mono: /^pinchread-mono/,
    Sans: /^pinchread-inter/,
  };
  for (const [name, family] of Object.entries(families)) {
    await choose(page, name);
    assert.match(await textFamily(page), family);
    assert.ok(await radio(page, name).isChecked());
  }
});

test('a family that an earlier release saved still applies, and shows as the system font', async () => {
  const page = await openReaderPage(harness);
  await harness.makeBlank(page);
  await h.createReader(page, { options: { remember: 'page' } });
  await page.evaluate(() => reader.ready);
  await h.call(page, 'setOptions', { fontFamily: 'Charter, Georgia, serif' });
  await page.evaluate(() => reader.getRecentFiles());
  await load(page, harness.server.url);
  await press(page, 'Settings');
  assert.match(await textFamily(page), /^Charter, Georgia, serif/);
  assert.ok(await radio(page, 'System').isChecked());
  assert.equal(
    await radio(page, 'System').evaluate((one) => one.parentNode.style.fontFamily),
    'Charter, Georgia, serif',
  );
});

test('a font that failed is explained, and a second press fetches it', async () => {
  const page = await harness.newPage({ serviceWorkers: 'block' });
  await load(page, harness.server.url);
  await page.route('**/serif-*', (route) => route.abort(), { times: 1 });
  await press(page, 'Settings');
  await choose(page, 'Serif');
  assert.match(await page.locator('#message').textContent(), /^A face of the serif font could not be loaded/);
  assert.match(await textFamily(page), /^pinchread-inter/);
  await choose(page, 'Serif');
  assert.match(await textFamily(page), /^pinchread-serif/);
});

for (const when of ['before', 'after']) {
  test(`a face that was chosen ${when} the service worker started works offline`, async () => {
    const server = await serve();
    const page = await harness.newPage();
    try {
      await page.addInitScript(() => {
        const register = navigator.serviceWorker.register.bind(navigator.serviceWorker);
        const allowed = new Promise((resolve) => (probe.startWorker = resolve));
        navigator.serviceWorker.register = (url) => allowed.then(() => register(url));
      });
      await load(page, server.url);
      await press(page, 'Settings');
      if (when === 'before') await choose(page, 'Serif');
      await page.evaluate(() => probe.startWorker());
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      if (when === 'after') await choose(page, 'Serif');
      for (let tries = 0; !(await kept(page)).includes('serif-latin-regular.ttf'); tries++) {
        assert.ok(tries < 100, 'the face was not kept');
        await page.waitForTimeout(100);
      }
      await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    } finally {
      server.close();
    }
    await load(page, server.url);
    assert.match(await textFamily(page), /^pinchread-serif/);
  });
}

test('the page tunes its line height to the size, until the slider states one', async () => {
  const page = await openReaderPage(harness);
  await press(page, 'Settings');
  assert.ok(await page.getByLabel('Tune to the size').isChecked());
  for (let step = 0; step < 8; step++) await press(page, 'Larger text');
  const size = 18 * 1.1 ** 8;
  assert.ok((await topLine(page)).height < size * 1.55);
  await page.getByLabel('Line height').fill('2');
  h.assertNear((await topLine(page)).height, size * 2, 0.01);
});
