import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { assertFields, call, cameraPage, rest } from './support/camera.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();

async function start(options, device) {
  const page = await cameraPage(harness, device);
  await page.evaluate((options) => {
    document.body.style.height = '3000px';
    probe.events = [];
    const note = ({ type }) => probe.events.push(type);
    window.camera = pinchread.createCamera(host, { onStart: note, onEnd: note, ...options });
  }, options);
  await rest(page);
  return page;
}

test('disabling ends a real pinch, and gives fingers back to the page', async () => {
  const page = await start({});
  const fingers = await Fingers.on(page);
  await fingers.land([150, 400], [250, 400]);
  await fingers.move([
    [100, 400],
    [300, 400],
  ]);
  await page.waitForFunction(() => camera.getState().zoom > 1.99);
  await call(page, 'setOptions', { disabled: true });
  assert.deepEqual(await page.evaluate(() => probe.events), ['start', 'end']);
  const state = await call(page, 'getState');
  await fingers.move([
    [20, 400],
    [380, 400],
  ]);
  await fingers.lift();
  await fingers.drag([200, 600], [200, 300]);
  await page.waitForFunction(() => scrollY > 100);
  assert.deepEqual([await rest(page), await page.evaluate(() => probe.events)], [state, ['start', 'end']]);
  await call(page, 'setOptions', { disabled: false });
  assert.equal(await page.evaluate(() => host.style.touchAction), 'none');
});

test("input that is switched off keeps its usual effect, also Safari's pinch", async () => {
  const page = await start({ trackpad: false, mousePanSpeed: 2 }, DESKTOP);
  const isTaken = (type, fields) =>
    page.evaluate(
      ([type, fields]) => !host.dispatchEvent(new WheelEvent(type, { ...fields, cancelable: true })),
      [type, fields],
    );
  assert.deepEqual([await isTaken('wheel', { deltaY: 5 }), await isTaken('gesturestart')], [false, false]);
  assert.equal(await isTaken('wheel', { deltaY: 1, deltaMode: 1 }), true);
  assertFields(await rest(page), { y: 64 });
  await call(page, 'setOptions', { trackpad: true });
  assert.deepEqual([await isTaken('wheel', { deltaY: 5 }), await isTaken('gesturestart')], [true, true]);
});

test('a side of the content may be Infinity, with a start or with none', async () => {
  const page = await start({ autoFit: true }, DESKTOP);
  for (const [given, top] of [
    [{}, -1e6],
    [{ y: -Infinity }, -1e6],
    [{ y: 50 }, 50],
  ]) {
    await call(page, 'setOptions', { content: { width: 640, height: Infinity, ...given } });
    await call(page, 'fitContent');
    await call(page, 'panTo', { x: -1e6, y: -1e6 });
    assertFields(await call(page, 'getState'), { x: 0, y: top, zoom: 2 });
    await call(page, 'panTo', { x: 1e6, y: 1e6 });
    assertFields(await call(page, 'getState'), { x: 640, y: 1e6 });
  }
  for (const content of [{ width: NaN, height: 1 }, { x: -Infinity, width: 1, height: 1 }, { width: '1' }]) {
    await assert.rejects(call(page, 'setOptions', { content }), /pinchread: content: /);
  }
  await assert.rejects(call(page, 'fit', { width: Infinity, height: 1 }), /pinchread: rect: /);
});

test('margins, steps and the view can be fractions of the content', async () => {
  const content = { width: 2560, height: 1600 };
  const page = await start({ content, hold: 'view', margin: '10%', marginY: 20, panStep: '5%' }, DESKTOP);
  await call(page, 'panBy', { x: -1e5, y: -1e5 });
  assertFields(await call(page, 'toScreen', { x: 0, y: 0 }), { x: 256, y: 20 });
  await call(page, 'panSteps', 1, 1);
  assertFields(await call(page, 'toScreen', { x: 0, y: 0 }), { x: 128, y: -60 });
  await assert.rejects(call(page, 'setOptions', { marginX: '10em' }), /marginX: must be pixels or a percentage/);

  const units = { units: 'content' };
  await call(page, 'fit', { x: 0.5, y: 0, width: 0.5, height: 0.5 }, units);
  const saved = await call(page, 'getState', units);
  assertFields(saved, { x: 0.75, y: 0.25, zoom: 2 });
  await page.setViewportSize({ width: 640, height: 400 });
  await page.waitForFunction(() => camera.getView().width === 640);
  await call(page, 'moveTo', saved, units);
  assertFields((await call(page, 'getView')).boundingBox, { x: 1280, y: 0, width: 1280, height: 800 });
  await call(page, 'setOptions', { content: undefined });
  await assert.rejects(call(page, 'getState', units), /pinchread: content: /);
});

test('a swipe listener switches swipes on, and they have a threshold', async () => {
  const page = await start({ swipeDistance: 150 });
  await page.evaluate(() => camera.setOptions({ onSwipe: ({ direction }) => probe.zooms.push(direction) }));
  const fingers = await Fingers.on(page);
  await fingers.drag([100, 400], [220, 400]);
  await fingers.drag([300, 400], [100, 400]);
  await rest(page);
  assert.deepEqual(await page.evaluate(() => probe.zooms), ['left']);
});

test('a watcher reports keys and the plain wheel, and goes on from the zoom that is set', async () => {
  const page = await cameraPage(harness, DESKTOP);
  await page.evaluate(() => {
    document.body.style.height = '3000px';
    probe.events = [];
    window.camera = pinchread.watchGestures(host, (gesture) => probe.events.push(gesture), { maxZoom: 4 });
    camera.setZoom(2);
    return camera.ready;
  });
  const last = async (type) =>
    (await page.waitForFunction((type) => probe.events.at(-1)?.type === type && probe.events.pop(), type)).jsonValue();
  await page.mouse.click(300, 200);
  await page.keyboard.press('Shift+ArrowLeft');
  const modifiers = { ctrl: false, meta: false, shift: true, alt: false };
  assert.deepEqual(await last('key'), { type: 'key', key: 'ArrowLeft', ...modifiers, zoom: 2 });

  await call(page, 'setZoom', 9);
  await assert.rejects(call(page, 'setZoom', '3'), /zoom: must be a finite number/);
  await page.evaluate(() => host.dispatchEvent(new WheelEvent('wheel', { deltaY: 10, ctrlKey: true })));
  assertFields(await last('zoom'), { zoom: 4 * Math.exp(-0.1) });
  await page.mouse.wheel(0, 50);
  const { point, delta } = await last('wheel');
  assert.deepEqual({ point, delta }, { point: { x: 300, y: 200 }, delta: { x: 0, y: 50 } });
  await page.waitForFunction(() => scrollY > 0);
  await call(page, 'destroy');
  await call(page, 'setZoom', 1);
  assert.equal(await page.evaluate(() => host.hasAttribute('tabindex')), false);
});
