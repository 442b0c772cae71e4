import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { chromium } from 'playwright-core';
import { VOYAGE } from './support/books.js';
import { chromiumSettings, PHONE } from './support/browser.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { load, pick, press, shows, topLine } from './support/reader-page.js';
import { serve } from './support/server.js';

test('open, resize, search, copy, quit the browser, and reopen offline at the same sentence', async (context) => {
  const profile = mkdtempSync(join(tmpdir(), 'pinchread-profile-'));
  const server = await serve();
  let browser;
  context.after(async () => {
    server.close();
    await browser?.close();
    rmSync(profile, { recursive: true, maxRetries: 3 });
  });
  async function visit() {
    const settings = { ...chromiumSettings(), ...PHONE, permissions: ['clipboard-read'] };
    browser = await chromium.launchPersistentContext(profile, settings);
    await browser.addInitScript(h.installProbe);
    const page = await browser.newPage();
    await load(page, server.url);
    return page;
  }

  const page = await visit();
  await pick(page, 'voyage.md', VOYAGE);
  await shows(page, 'We sailed');
  await press(page, 'Find');
  await page.keyboard.type('naive albatross');
  await page.getByText('1 of 1', { exact: true }).waitFor();
  await (await Fingers.on(page)).pinch([195, 300], 100, 150);
  await h.settle(page);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+c');
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), 'naïve albatross');
  const line = await topLine(page);
  // The page tunes its line height to the size.
  h.assertNear(line.height, 27 * 1.5, 0.5);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await browser.close();
  server.close();

  const again = await visit();
  assert.deepEqual(await topLine(again), line);
  await shows(again, 'albatross');
  assert.equal(await again.title(), 'voyage.md · Pinchread');
});
