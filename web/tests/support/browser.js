import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 1, hasTouch: true, isMobile: true };
export const DESKTOP = { viewport: { width: 1280, height: 800 }, hasTouch: false, isMobile: false };

export function findProgram(setting, names) {
  const folders = process.env.PATH.split(delimiter);
  const path = process.env[setting] ?? names.flatMap((name) => folders.map((dir) => join(dir, name))).find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on the PATH. Install it, or give its path in ${setting}.`);
  return path;
}

export function launchChromium(args = []) {
  return chromium.launch({
    executablePath: findProgram('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']),
    // Playwright's own flags already switch off sync, updates and background networking.
    args: ['--disable-gpu', '--disable-quic', ...args],
  });
}
