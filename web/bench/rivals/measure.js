// One reader, one text: opened, pinched and scrolled with real touches, and timed by Chromium's own counters.
import { around, Fingers } from '../../tests/support/fingers.js';

const STEPS = 30;
/** For a reader that takes seconds a step. */
const FEW_STEPS = 5;
const CENTER = [195, 422];

const nextFrame = (page) => page.evaluate(() => new Promise(requestAnimationFrame));

/** In ms since the page opened: script, style and layout; and everything on the main thread. */
async function counters(session) {
  const { metrics } = await session.send('Performance.getMetrics');
  const ms = Object.fromEntries(metrics.map(({ name, value }) => [name, value * 1000]));
  return {
    step: ms.ScriptDuration + ms.RecalcStyleDuration + ms.LayoutDuration,
    thread: ms.TaskDuration - ms.DevToolsCommandDuration,
  };
}

/** In ms, of all the browser's processes. */
async function cpuTime(browserSession) {
  const { processInfo } = await browserSession.send('SystemInfo.getProcessInfo');
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime * 1000, 0);
}

/** Returns the ms from having the text, and none of the code, to the first paint with text in it. */
function open(page, { module, options }, text) {
  return page.evaluate(
    async ([module, options, text]) => {
      const painted = new Promise((done) => {
        new PerformanceObserver((list) => list.getEntriesByName('first-contentful-paint').forEach(done)).observe({
          type: 'paint',
        });
      });
      const start = performance.now();
      window.reader = await (await import(`./rivals/${module}.js`)).open(host, text, options);
      const ready = performance.now() - start;
      const paint = module === 'bare' ? undefined : await painted;
      reader.goToParagraph(text.slice(0, text.length >> 1).split('\n\n').length - 1);
      return { firstText: paint && paint.startTime - start, ready };
    },
    [module, options, text],
  );
}

/** The pinch goes from size 18 to about 36 and down to about 14, and no size comes twice. */
export async function measure(context, url, { reader, text, slowdown }) {
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  const browserSession = await context.browser().newBrowserCDPSession();
  await session.send('Performance.enable');
  await session.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
  await page.goto(`${url}blank`);
  const opening = await open(page, reader, text);
  await page.waitForTimeout(700 * Math.sqrt(slowdown));
  const fingers = await Fingers.on(page);

  async function timed(moves, count = STEPS) {
    const steps = [];
    let before = await counters(session);
    const cpuBefore = await cpuTime(browserSession);
    for (const to of moves) {
      await fingers.move(to, count, async () => {
        await nextFrame(page);
        const now = await counters(session);
        steps.push({ step: now.step - before.step, thread: now.thread - before.thread });
        before = now;
      });
    }
    const cpu = ((await cpuTime(browserSession)) - cpuBefore) / steps.length;
    await fingers.lift();
    await page.waitForTimeout(900);
    return { steps, cpu };
  }

  await fingers.land([195, 800]);
  await fingers.move([[195, 760]], 3);
  const scroll = await timed([[[195, 400]], [[195, 760]]]);

  // The first moves leave the dead zone, and are not counted.
  await fingers.land(...around(CENTER, 100));
  await fingers.move(around(CENTER, 116), 3, () => nextFrame(page));
  const count = reader.preparesAll && text.length > 100_000 ? FEW_STEPS : STEPS;
  const pinch = await timed([around(CENTER, 201), around(CENTER, 77)], count);
  const size = await page.evaluate(() => reader.fontSize());
  if (Math.abs(size - 18 * 0.77) > 1) throw new Error(`${reader.name} ended its pinch at size ${size}`);
  await page.close();
  return { ...opening, pinch, scroll };
}
