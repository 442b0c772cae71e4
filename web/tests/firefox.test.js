import assert from 'node:assert/strict';
import { test } from 'node:test';
import { launchFirefox } from './support/browser.js';
import * as h from './support/harness.js';

const harness = h.useBrowser(launchFirefox, { viewport: { width: 600, height: 700 } });

test('Firefox paints, scrolls, resizes and keeps its DOM text in line', async () => {
  const page = await harness.readerPage({ text: `Mixed 漢字 سلام 😀 words.\n\n${h.prose()}` });
  const { amount, colored } = await h.ink(page);
  assert.ok(amount > 5000 && colored > 20);
  await h.assertTextInLine(page);

  await page.mouse.move(300, 300);
  await page.mouse.wheel(0, 300);
  await page.waitForFunction(() => reader.getState().offset > 0);
  await h.settle(page);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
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

test('Firefox runs the reader page', async () => {
  const page = await harness.newPage();
  await page.goto(harness.server.url);
  await page.waitForSelector('main p');
  await page.getByLabel('Fisheye').click();
  await page.waitForFunction(() => document.querySelector('main span').getBoundingClientRect().top > 300);
});
