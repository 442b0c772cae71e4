import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { WEB } from '../scripts/paths.js';
import { DESKTOP } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { load, openReaderPage, pick, press, shows } from './support/reader-page.js';
import { serve } from './support/server.js';

const harness = h.useBrowser();

const readerPage = (device, url) => openReaderPage(harness, device, url);
const firstLineBox = (page) => h.settle(page).then(() => page.locator('main span').first().boundingBox());

test('a picked file opens; one that is refused is explained, and the text stays', async () => {
  const page = await readerPage();
  await pick(page, '<b>notes.txt', 'Picked words');
  await shows(page, 'Picked words');
  assert.equal(await page.locator('#title').textContent(), '<b>notes.txt');
  await pick(page, 'scan.pdf', '%PDF-1.7');
  await page.getByRole('alert').getByText("scan.pdf can't be opened: it is a PDF").waitFor();
  await shows(page, 'Picked words');
  assert.equal(await page.locator('#title').textContent(), '<b>notes.txt');
});

test('text opens by drop, by paste, and through the paste dialog', async () => {
  const page = await readerPage({ ...DESKTOP, permissions: ['clipboard-write'] });
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(['Dropped words'], 'drop.txt'));
    return data;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await shows(page, 'Dropped words');

  await page.evaluate(() => navigator.clipboard.writeText('Pasted words'));
  await page.keyboard.press('Control+v');
  await shows(page, 'Pasted words');

  await press(page, 'Open');
  await press(page, 'Paste text');
  await page.getByRole('textbox').fill('Typed words');
  await page.getByRole('button', { name: 'Read', exact: true }).click();
  await shows(page, 'Typed words');
});

test('the keys move the text from the start, and the progress follows', async () => {
  const page = await readerPage({ ...DESKTOP, viewport: { width: 500, height: 400 } });
  await page.keyboard.press('End');
  await page.getByText('100%').waitFor();
});

test('the controls leave on a drag and return on a tap', async () => {
  const page = await readerPage();
  await pick(page, 'ferry.txt', h.prose());
  await shows(page, 'Entry 1.');
  const fingers = await Fingers.on(page);
  const opacityBecomes = (opacity) =>
    page.waitForFunction((opacity) => getComputedStyle(document.querySelector('header')).opacity === opacity, opacity);
  await fingers.drag([200, 500], [200, 400]);
  await opacityBecomes('0');
  // At once, while the scrollbar still shows.
  await fingers.tap([200, 300]);
  await opacityBecomes('1');
});

test('the size buttons and the mode switch change the text', async () => {
  const page = await readerPage();
  const before = await firstLineBox(page);
  const resize = async (name) => {
    for (const button of ['Settings', name, 'Close']) await press(page, button);
  };
  await resize('Larger text');
  h.assertNear((await firstLineBox(page)).width / before.width, 1.1, 0.01);
  await page.getByLabel('Fisheye').click();
  const { y, height } = await firstLineBox(page);
  h.assertNear(y + height / 2, 422, 2);
  await page.getByLabel('Plain', { exact: true }).click();
  await resize('Smaller text');
  h.assertNear((await firstLineBox(page)).width, before.width, 0.5);
});

test('text and controls keep out of the unsafe areas', async () => {
  const page = await readerPage();
  const measure = async () => [await firstLineBox(page), await page.locator('header').boundingBox()];
  const [line, controls] = await measure();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setSafeAreaInsetsOverride', { insets: { top: 47, left: 20, bottom: 34 } });
  const [movedLine, movedControls] = await measure();
  h.assertNear(movedLine.y - line.y, 47, 1);
  h.assertNear(movedLine.x - line.x, 20, 1);
  h.assertNear(movedControls.y - controls.y, -34, 1);
});

test('it can be installed, asks only for its own files, and works once its server is gone', async () => {
  const server = await serve();
  const page = await harness.newPage();
  const requests = [];
  page.context().on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  try {
    await load(page, server.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const devtools = await page.context().newCDPSession(page);
    const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
    // Test contexts are incognito, which is no fault of the page.
    assert.deepEqual(
      installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito'),
      [],
    );
    assert.deepEqual((await devtools.send('Page.getAppManifest')).errors, []);
    await devtools.send('Network.clearBrowserCache');
  } finally {
    server.close();
  }
  await load(page, `${server.url}index.html?from=home`);
  await pick(page, 'offline.md', '_Привет_');
  await page.waitForFunction(() => [...document.fonts].filter(({ family }) => family === 'pinchread-inter').length > 1);
  // The title changes once the file is stored.
  await page.getByRole('heading', { name: 'offline.md' }).waitFor();
  await page.reload();
  await shows(page, 'Привет');
  assert.deepEqual(
    requests.filter((request) => !request.startsWith(`GET ${server.url}`)),
    [],
  );
});

test('the start script serves the page on loopback', async () => {
  const child = spawn(process.execPath, [join(WEB, 'scripts/start.js'), '--port', '0']);
  try {
    const [output] = await once(child.stdout, 'data');
    await shows(await readerPage(undefined, /http:\/\/127\.0\.0\.1:\d+\//.exec(output)[0]), 'Pinch this text');
  } finally {
    child.kill();
  }
});
