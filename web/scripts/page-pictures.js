// Screenshots of the built reader page on a phone's screen: node page-pictures.js BOOK FOLDER

import { join } from 'node:path';
import { launchChromium, PHONE } from '../tests/support/browser.js';
import { press } from '../tests/support/reader-page.js';
import { serve } from '../tests/support/server.js';

const [book, folder] = process.argv.slice(2);
const server = await serve();
const browser = await launchChromium();
try {
  const page = await browser.newPage({ ...PHONE, viewport: { width: 375, height: 700 }, deviceScaleFactor: 1.5 });
  const shoot = async (index) => {
    await page.waitForTimeout(1000);
    await page.screenshot({ path: join(folder, `page-${index}.png`) });
  };
  await page.goto(server.url);
  await page.waitForSelector('main p');
  await page.setInputFiles('#file', book);
  await shoot(1);
  await page.locator('[data-mode=pinch-morph]').click();
  await page.keyboard.press('n');
  await shoot(2);
  await page.locator('[data-mode=type]').click();
  await press(page, 'Settings');
  await page.locator('[data-theme=sepia]').click();
  await shoot(3);
} finally {
  await browser.close();
  server.close();
}
