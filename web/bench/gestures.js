// The package under real touches, timed in the page by the stopwatch. Times are in ms.

import { around, Fingers } from '../tests/support/fingers.js';
import { installStopwatch } from './stopwatch.js';

const STEPS = 40;
const CENTER = [195, 422];

const takeSteps = (page) => page.evaluate(() => window.stopwatch.steps.splice(0));
const rest = (page) => page.waitForFunction(() => !reader.getState().animating, null, { polling: 250 });

/** A page with a fresh reader at rest in the middle of `text`. */
export async function openInMiddle(context, url, text, { slowdown = 1, options } = {}) {
  const page = await context.newPage();
  await page.addInitScript(installStopwatch);
  await page.goto(`${url}blank`);
  await page.evaluate(
    async ([text, options]) => {
      const { onFrame } = window.stopwatch;
      const onChange = () => window.onRest?.();
      window.reader = (await import('./index.js')).createPinchType(host, { ...options, onFrame, onChange });
      reader.setText(text);
      await reader.ready;
      reader.goTo(reader.getDocument().length >> 1, { replace: true });
    },
    [text, options],
  );
  await page.waitForTimeout(1200);
  await (await context.newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: slowdown });
  return page;
}

/** Pinches from 18 to about 40 and down to about 14. No size comes twice. */
export async function pinchSteps(page) {
  const fingers = await Fingers.on(page);
  await fingers.land(...around(CENTER, 100));
  await takeSteps(page);
  await fingers.move(around(CENTER, 222), STEPS);
  await fingers.move(around(CENTER, 77), STEPS);
  const steps = await takeSteps(page);
  await fingers.lift();
  await rest(page);
  return steps;
}

/** Drags a screen on and flings further, until the text is still. */
export async function scrollSteps(page) {
  const fingers = await Fingers.on(page);
  await takeSteps(page);
  await fingers.land([195, 800]);
  await fingers.move([[195, 300]], STEPS);
  await fingers.move([[195, 60]], STEPS / 4);
  await page.evaluate(() => {
    window.scrolled = new Promise((resolve) => (window.onRest = () => resolve(window.stopwatch.steps.splice(0))));
  });
  await fingers.lift({ fling: true });
  const steps = await page.evaluate(() => window.scrolled);
  await rest(page);
  return steps;
}

export function bareSteps(page) {
  return page.evaluate((count) => window.stopwatch.bare(reader.canvas, count), STEPS);
}

export async function idleFrames(page) {
  const requests = () => page.evaluate(() => window.stopwatch.frameRequests);
  const before = await requests();
  await page.waitForTimeout(2000);
  return (await requests()) - before;
}
