import assert from 'node:assert/strict';
import { test } from 'node:test';
import { launchChromium } from './support/browser.js';
import * as h from './support/harness.js';

// A true pixel ratio, since an emulated one leaves the device-pixel box at 1.
const harness = h.useBrowser(() => launchChromium(['--force-device-scale-factor=1.25']));

const bufferSize = (page) => page.evaluate(() => [reader.canvas.width, reader.canvas.height]);
const styleHost = (page, css) => page.evaluate((css) => (host.style.cssText = css), css).then(() => h.settle(page));

test('the buffer is the device pixels that the element was snapped to', async () => {
  const device = { viewport: null, deviceScaleFactor: undefined, isMobile: false };
  const page = await harness.readerPage({ device });
  for (const width of [300.24, 300.5, 301, 333.33]) {
    await styleHost(page, `margin-left: 0.32px; width: ${width}px; height: 200px`);
    const snapped = await page.evaluate(async () => {
      const [entry] = await new Promise((done) => new ResizeObserver(done).observe(reader.canvas));
      return entry.devicePixelContentBoxSize[0].inlineSize;
    });
    assert.deepEqual(await bufferSize(page), [snapped, 250]);
  }
  await h.assertTextInLine(page);
});

test('a change of pixel ratio is followed, and the place is kept', async () => {
  const page = await harness.readerPage({
    device: { deviceScaleFactor: 2.625, viewport: { width: 400, height: 848 } },
  });
  assert.deepEqual(await bufferSize(page), [1050, 2226]);
  await h.wheel(page, [{ deltaY: 1500 }]);
  const before = await h.settle(page);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setDeviceMetricsOverride', {
    width: 400,
    height: 844,
    deviceScaleFactor: 2,
    mobile: true,
  });
  await page.waitForFunction(() => reader.canvas.width === 800);
  h.assertNear(h.scrolled(before, await h.settle(page)), 0, 1);
});

test('turning the phone and back returns to the same place', async () => {
  const page = await harness.readerPage();
  await h.wheel(page, [{ deltaY: 1500 }]);
  const before = await h.settle(page);
  await page.setViewportSize({ width: 844, height: 390 });
  assert.ok((await h.settle(page)).lines.some(({ width }) => width > 700));
  await h.assertTextInLine(page);
  await page.setViewportSize({ width: 390, height: 844 });
  h.assertNear(h.scrolled(before, await h.settle(page)), 0, 1);
});

test('large text keeps its place when the window becomes much wider', async () => {
  const page = await harness.readerPage();
  await h.call(page, 'setOptions', { fontSize: 40 });
  await h.call(page, 'goTo', 8000);
  const before = await h.settle(page);
  await page.setViewportSize({ width: 1400, height: 844 });
  await page.waitForFunction(() => reader.getState().lines.some(({ width }) => width > 1000));
  h.assertNear((await h.settle(page)).offset, before.offset, 100);
});

test('a container that starts hidden costs no frames, and is drawn when shown', async () => {
  const page = await harness.blankPage();
  await styleHost(page, 'display: none');
  await h.createReader(page);
  await page.evaluate(() => reader.ready);
  assert.equal(await page.evaluate(() => probe.frameRequests), 0);
  await styleHost(page, 'width: 300px; height: 400px');
  assert.deepEqual(await bufferSize(page), [300, 400]);
  assert.ok((await h.ink(page)).amount > 1000);

  await h.wheel(page, [{ deltaY: 1500 }]);
  const before = await h.settle(page);
  await page.evaluate(() => (host.style.display = 'none'));
  await h.state(page);
  await h.state(page);
  assert.deepEqual((await styleHost(page, 'width: 300px; height: 400px')).lines, before.lines);
  await h.assertTextInLine(page);
});

test('a container with no height of its own still shows text', async () => {
  const page = await harness.readerPage();
  await styleHost(page, '');
  assert.deepEqual(await bufferSize(page), [390, 150]);
  await styleHost(page, 'min-height: 500px');
  assert.deepEqual(await bufferSize(page), [390, 500]);
});

test("a huge element stays within Safari's limit on canvas area", async () => {
  const page = await harness.readerPage({ device: { deviceScaleFactor: 3 } });
  await styleHost(page, 'width: 390px; height: 6000px');
  const [width, height] = await bufferSize(page);
  assert.ok(width * height <= 16_777_216 && width * height > 16_000_000);
});

test('a long URL at size 60 on a 320 px screen is not clipped', async () => {
  const text = `https://example.org/${'path-segment_'.repeat(14)}`;
  const device = { viewport: { width: 320, height: 600 } };
  const page = await harness.readerPage({ device, text, options: { fontSize: 60 } });
  const { left, right } = await h.ink(page, { width: 306 });
  assert.ok(left >= 25 && right <= 295 && right > 240, `ink from ${left} to ${right}`);
});
