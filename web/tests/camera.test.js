import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { assertFields, assertFingersHold, call, cameraPage, rest } from './support/camera.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { assertDownload } from './support/weight.js';

const harness = h.useBrowser();

async function start(options, device) {
  const page = await cameraPage(harness, device);
  await page.evaluate((options) => {
    probe.events = [];
    const note = (event) => probe.events.push(event);
    window.camera = pinchread.createCamera(host, { onStart: note, onChange: note, onEnd: note, ...options });
  }, options);
  await rest(page);
  return page;
}

test('pinchread/camera is at most 60 KB gzipped, and fetches nothing else', async (t) => {
  await assertDownload(t, await start(), ['camera.js', 'camera.wasm'], 60_000);
});

test('real fingers keep their world points, in one run of events', async () => {
  const page = await start({ rotation: true });
  assertFields(await assertFingersHold(page, await Fingers.on(page)), { zoom: 2, rotation: Math.PI / 2 });
  const events = await page.evaluate(() => probe.events);
  assert.match(events.map(({ type }) => type).join(), /^start(,change)+,end$/);
  assertFields(events.at(-1), { scale: 2, rotation: Math.PI / 2 });
  assert.deepEqual([events.at(-1).cause, events.at(-1).anchor], ['user', { x: 180, y: 440 }]);
});

test('where panning takes two fingers, one scrolls the page', async () => {
  const page = await start({ touchPan: 'two-fingers', rotation: true });
  await page.evaluate(() => (document.body.style.height = '3000px'));
  const fingers = await Fingers.on(page);
  const state = await assertFingersHold(page, fingers);
  assert.equal(await page.evaluate(() => scrollY), 0);
  await fingers.drag([200, 600], [200, 300]);
  await page.waitForFunction(() => scrollY > 100);
  assert.deepEqual(await rest(page), state);
});

test('each move and conversion reaches the engine', async () => {
  const page = await start({ content: { width: 2560, height: 1600 }, minZoom: 16, maxZoom: 0.25 }, DESKTOP);
  const origin = { x: 0, y: 0 };
  for (const [move, expected] of [
    [['fitContent'], { x: 1280, y: 800, zoom: 0.5 }],
    [['zoomBy', 2, { about: origin }], { x: 640, y: 400, zoom: 1 }],
    [['zoomTo', 2, { aboutWorld: origin, duration: 50 }], { x: 320, y: 200, zoom: 2 }],
    [['panBy', { x: 20, y: 0 }], { x: 330 }],
    [['panBy', { x: 20, y: 0 }, { units: 'world' }], { x: 350 }],
    [['panSteps', 0, 1], { y: 240 }],
    [['panTo', origin, { units: 'screen' }], { x: 30, y: 40 }],
    [['panTo', { x: -9, y: 9 }], { x: 0, y: 9 }],
    [['zoomSteps', 1], { zoom: 2.5 }],
    [['zoomToShare', 0.5], { zoom: 1 }],
    [['zoomToSlider', 0.5], { zoom: 2 }],
    [['rotateBy', 1], { rotation: 1 }],
    [['rotateTo', 0], { rotation: 0 }],
    [['pin', { x: 1, y: 1 }, { x: 1, y: 1 }, 1], { x: 1920, y: 1200, zoom: 1 }],
    [['fit', { x: 0, y: 0, width: 100, height: 100 }, { padding: 100 }], { x: 50, zoom: 6 }],
    [['moveTo', { zoom: 500 }, { ignoreLimits: true }], { x: 50, zoom: 500 }],
    [['reset'], { x: 1280, zoom: 0.5 }],
  ]) {
    await call(page, ...move);
    assertFields(await rest(page), expected);
  }
  const rect = { x: 10, y: 20, width: 30, height: 40 };
  assert.deepEqual(await call(page, 'rectToWorld', rect), { x: 20, y: 40, width: 60, height: 80 });
  assert.deepEqual(await call(page, 'vectorToScreen', { x: 2, y: 4 }), { x: 1, y: 2 });
  assert.equal(await call(page, 'isVisible', { ...rect, x: -99 }), false);
  const { css, corners, contentShare } = await call(page, 'getView');
  assert.deepEqual([css, corners[2], contentShare], ['matrix(0.5, 0, 0, 0.5, 0, 0)', { x: 2560, y: 1600 }, 1]);
});

test('bad arguments are refused by name, and change nothing', async () => {
  const page = await start({ home: { x: 5, zoom: 2 } });
  const saved = await call(page, 'save');
  for (const [bad, message] of [
    [['zoomTo', NaN], /zoom: must be a finite number/],
    [['zoomBy', 0], /ratio: must be from/],
    [['panBy', { x: Infinity, y: 0 }], /delta: must have a finite x and y/],
    [['toWorld', null], /point: must have/],
    [['fitContent'], /content: this move needs it/],
    [['setOptions', { maxZoom: -1 }], /maxZoom: must be from/],
    [['setOptions', { wheel: 'spin' }], /wheel: must be one of pan, zoom, off/],
    [['setOptions', { lock: 'zoom' }], /lock: must be an array/],
    [['setOptions', { maxzoom: 2 }], /maxzoom: is not an option/],
    [['restore', { ...saved, version: 2 }], /version: 2 is unknown/],
  ]) {
    await assert.rejects(call(page, ...bad), message);
  }
  await call(page, 'setOptions', { keys: false });
  assert.deepEqual(await call(page, 'save'), saved);
  await call(page, 'rotateBy', 1);
  await call(page, 'restore', JSON.parse(JSON.stringify(saved)));
  assert.deepEqual(await rest(page), { x: 5, y: 0, zoom: 2, rotation: 0 });
});

test('mouse, wheel and keys', async () => {
  const page = await start({ friction: 0, leftDrag: false, zoomKeys: ['z'] }, DESKTOP);
  const drag = async (button) => {
    await page.mouse.move(640, 400);
    await page.mouse.down({ button });
    await page.mouse.move(600, 400, { steps: 3 });
    await page.mouse.up({ button });
    return (await rest(page)).x;
  };
  await page.mouse.move(640, 400);
  await page.keyboard.down('Space');
  assert.equal(await page.evaluate(() => host.style.cursor), 'grab');
  assert.equal(await drag('left'), 40);
  await page.keyboard.up('Space');
  assert.deepEqual([await drag('left'), await drag('middle')], [40, 80]);

  const held = await call(page, 'toWorld', { x: 600, y: 400 });
  await page.keyboard.down('z');
  await page.mouse.wheel(0, -100);
  await page.waitForFunction(() => window.camera.getState().zoom > 1.05);
  assertFields(await call(page, 'toScreen', held), { x: 600, y: 400 });
  await page.keyboard.press('Escape');
  assertFields(await rest(page), { x: 0, zoom: 1 });
  await page.mouse.dblclick(100, 100);
  assertFields(await rest(page), { zoom: 2.5 });
});

test('screen points count from inside the border of a scaled SVG', async () => {
  const page = await cameraPage(harness, DESKTOP);
  await page.evaluate(() => {
    const svg = host.appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'svg'));
    svg.style.cssText = 'display: block; width: 400px; height: 200px; border: 10px solid; margin-left: 100px';
    host.style.cssText = 'scale: 2; transform-origin: 0 0';
    window.camera = pinchread.createCamera(svg, { onTap: (tap) => (probe.tap = tap) });
  });
  await rest(page);
  await page.mouse.click(300, 120);
  assertFields(await page.evaluate(() => probe.tap.point), { x: 40, y: 50 });
  assertFields(await call(page, 'getView'), { width: 400, height: 200 });
});

test('early calls wait, listeners may move or destroy, and the element is left as it was', async () => {
  const page = await cameraPage(harness);
  const seen = await page.evaluate(async () => {
    const before = host.style.cssText;
    const camera = pinchread.createCamera(host, {
      onEnd: ({ state }) => (state.zoom === 2 ? camera.zoomTo(3) : camera.destroy()),
    });
    camera.zoomTo(2);
    camera.zoomTo(9);
    await camera.ready;
    camera.zoomTo(4);
    return [camera.getState().zoom, host.style.cssText === before, host.hasAttribute('tabindex')];
  });
  assert.deepEqual(seen, [3, true, false]);
});

test('a listener that never stops moving the camera is cut short', async () => {
  const page = await start();
  await page.evaluate(() => {
    window.camera.setOptions({ onChange: () => window.camera.panSteps(1, 0) });
    window.camera.panSteps(1, 0);
  });
  await rest(page);
  assert.match(harness.uncaught.splice(0).join(), /keeps moving the camera/);
});

test('gestures and a bounded zoom work with no camera', async () => {
  const page = await cameraPage(harness);
  await page.evaluate(() => {
    probe.events = [];
    return pinchread.watchGestures(host, (gesture) => probe.events.push(gesture), { maxZoom: 2 }).ready;
  });
  const fingers = await Fingers.on(page);
  await fingers.pinch([195, 400], 100, 300);
  await fingers.land([50, 50]);
  await page.waitForFunction(() => probe.events.at(-1).type === 'longpress');
  const pinch = await page.evaluate(() => probe.events.findLast(({ type }) => type === 'pinch'));
  assertFields(pinch, { totalScale: 3, zoom: 2, totalRotation: 0 });
});
