import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ZoomCanvas as ReactCanvas } from 'pinchread/react';
import { ZoomCanvas as VueCanvas } from 'pinchread/vue';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { createSSRApp } from 'vue';
import { renderToString as renderVueToString } from 'vue/server-renderer';
import { appPage } from './support/app.js';
import { assertFields, assertFingersHold, call, rest } from './support/camera.js';
import { Fingers } from './support/fingers.js';
import { useBrowser } from './support/harness.js';

const harness = useBrowser();
const initial = { x: 390, y: 300, zoom: 1.5, rotation: 0 };

async function show(page, method, props) {
  await page.evaluate(([method, props]) => window.app[method](props), [method, props]);
  return rest(page);
}

for (const framework of ['react', 'vue']) {
  test(`${framework}: <ZoomCanvas> is bound both ways, and follows real fingers and its props`, async () => {
    const page = await appPage(harness, `${framework}-camera`);
    const model = () => page.evaluate(() => window.app.model);
    assert.deepEqual(await show(page, 'showBound', { initial, rotation: true }), initial);

    await page.evaluate(() => (probe.zooms.length = 0));
    const pinched = await assertFingersHold(page, await Fingers.on(page));
    assert.deepEqual(await model(), pinched);
    assert.deepEqual(await page.evaluate(() => probe.zooms), ['user'], 'the binding must not cut the gesture up');
    assertFields(await page.locator('b').boundingBox(), await call(page, 'toScreen', { x: 100, y: 50 }), 0.1);

    await page.evaluate((state) => void window.app.setModel(state), initial);
    assert.deepEqual(await rest(page), initial);
    await call(page, 'zoomTo', 5, { duration: 200 });
    assertFields(await rest(page), { zoom: 5 });
    await show(page, 'showBound', { maxZoom: 2 });
    assertFields(await model(), { zoom: 2 });

    await page.evaluate(() => window.app.unmount());
    await assert.rejects(call(page, 'getView'), /destroyed/);
  });

  test(`${framework}: an empty binding is filled with the fitted state`, async () => {
    const page = await appPage(harness, `${framework}-camera`);
    await show(page, 'showBound', {});
    assert.deepEqual(await page.evaluate(() => window.app.model), { ...initial, zoom: 0.5 });
  });
}

test('react: a controlled canvas stays where its parent keeps it', async () => {
  const page = await appPage(harness, 'react-camera');
  await show(page, 'showBound', { initial, refuses: true });
  await (await Fingers.on(page)).pinch([195, 400], 100, 200);
  assert.deepEqual(await rest(page), initial);
});

test('react: an uncontrolled canvas keeps a pinch across renders', async () => {
  const page = await appPage(harness, 'react-camera');
  const props = { defaultState: { zoom: 2 }, rotation: true };
  assertFields(await show(page, 'showFree', props), { zoom: 2 });
  await assertFingersHold(page, await Fingers.on(page));
  assertFields(await show(page, 'showFree', props), { zoom: 4 });
});

test('react: useCamera redraws an SVG under real fingers', async () => {
  const page = await appPage(harness, 'react-camera');
  await show(page, 'showDrawing', { rotation: true });
  await assertFingersHold(page, await Fingers.on(page));
  assertFields(await page.locator('circle').boundingBox(), { width: 40 }, 0.1);
});

test('both components render on a server', async () => {
  const markup = '<zoom-canvas class="a"></zoom-canvas>';
  assert.equal(renderToString(createElement(ReactCanvas, { maxZoom: 2, className: 'a' })), markup);
  assert.equal(await renderVueToString(createSSRApp(VueCanvas, { maxZoom: 2, class: 'a' })), markup);
});
