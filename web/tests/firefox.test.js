import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
// Playwright needs a patched Firefox, while Puppeteer drives the ordinary one.
import puppeteer from 'puppeteer-core';
import { browserPath } from './support/browser.js';
import * as h from './support/harness.js';
import { assertScrollsExactly, openOnClock } from './support/motion.js';
import { serve } from './support/server.js';

let server;
let browser;
before(async () => {
  server = await serve();
  const executablePath = browserPath('firefox-esr');
  browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 600, height: 700 },
  });
});
after(async () => {
  server.close();
  await browser?.close();
});

async function blankPage() {
  const page = await browser.newPage();
  await page.goto(`${server.url}blank`);
  await page.evaluate(h.installProbe);
  await page.evaluate(async (url) => void (window.pinchread = await import(url)), `${server.url}index.js`);
  return page;
}

test('Firefox paints, scrolls, resizes and keeps its DOM text in line', async () => {
  const page = await blankPage();
  await h.createReader(page, { text: `Mixed 漢字 سلام 😀 words.\n\n${h.prose()}` });
  await page.evaluate(() => reader.ready);
  const { amount, colored } = await h.ink(page);
  assert.ok(amount > 5000 && colored > 20);
  await h.assertTextInLine(page);

  await page.mouse.move(300, 300);
  await page.mouse.wheel({ deltaY: 300 });
  await page.waitForFunction(() => reader.getState().offset > 0);
  await h.settle(page);
  await page.keyboard.down('Control');
  await page.mouse.wheel({ deltaY: -100 });
  await page.waitForFunction(() => reader.getState().fontSize > 18);
  await h.settle(page);
  await h.assertTextInLine(page);
  const copied = await page.evaluate(() => {
    getSelection().selectAllChildren(host.querySelectorAll('p')[3]);
    return String(getSelection());
  });
  assert.equal(copied, h.prose().split('\n\n')[2]);
  assert.deepEqual(await page.evaluate(() => probe.errors), []);
});

test('Firefox parses in a worker', async () => {
  const page = await browser.newPage();
  await page.goto(`${server.url}blank`);
  const result = await page.evaluate(async (url) => {
    const reader = (await import(url)).createPinchType(host);
    await reader.ready;
    WebAssembly.instantiate = () => Promise.reject(new Error('parsed on the main thread'));
    await reader.open(new File(['*Parsed* aside'], 'a.md'));
    return reader.getText();
  }, `${server.url}index.js`);
  assert.equal(result, 'Parsed aside');
});

for (const deviceScaleFactor of [1, 1.5]) {
  test(`Firefox's strips show the pixels of the canvas, at a pixel ratio of ${deviceScaleFactor}`, async () => {
    const page = await blankPage();
    await page.setViewport({ width: 400, height: 700, deviceScaleFactor });
    await assertScrollsExactly(await openOnClock(page));
  });
}

test('Firefox has the DOM text on both of two pages, and keeps marks', async () => {
  const page = await browser.newPage();
  await page.setViewport({ width: 1300, height: 600 });
  await page.goto(`${server.url}blank`);
  const show = () =>
    page.evaluate(
      async (url, text) => {
        window.reader?.destroy();
        window.reader = (await import(url)).createPinchType(host, { paged: true, measure: 30, remember: 'test' });
        reader.setText(text);
        await reader.ready;
      },
      `${server.url}index.js`,
      h.prose(),
    );
  await show();
  assert.ok(await page.evaluate(() => reader.getState().lines.some(({ x }) => x > 650)));
  await h.assertTextInLine(page);
  await page.evaluate(() => reader.addMark({ start: 0, end: 5 }));
  await show();
  await page.waitForFunction(() => reader.getMarks()[0]?.quote === 'Entry');
});

test('Firefox runs the reader page', async () => {
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.waitForSelector('main p');
  await page.waitForSelector('#controls');
  await page.click('[value=pinch-morph]');
  await page.waitForFunction(() => document.querySelector('main span').getBoundingClientRect().top > 300);
});
