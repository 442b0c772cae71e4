import assert from 'node:assert/strict';
import { assertFields, assertFingersHold, call, cameraPage, rest } from '../support/camera.js';
import { assertNear, settle } from '../support/harness.js';

/** Makes the page's `<zoom-canvas>` its `camera`, and asserts that `plan.png` is fitted once it has loaded. */
async function fittedPlan(page) {
  await page.evaluate(async () => {
    window.camera = document.querySelector('zoom-canvas');
    await Promise.all([camera.ready, document.querySelector('img').decode()]);
  });
  assertFields(await rest(page), { x: 390, zoom: 0.5 });
}

async function assertZoomStopsAt(page, fingers, zoom) {
  for (let pinches = 0; pinches < 2; pinches++) await fingers.pinch([195, 200], 60, 360);
  assertFields(await rest(page), { zoom });
}

export default {
  async 'docs/camera.md: Saving: json'({ code, harness }) {
    const saved = JSON.parse(code);
    const page = await cameraPage(harness, { viewport: { width: 800, height: 600 }, deviceScaleFactor: 2 });
    await page.evaluate(() => {
      window.camera = pinchread.createCamera(host, {
        content: { x: 0, y: 0, width: 1600, height: 1200 },
        autoFit: true,
      });
      return camera.ready;
    });
    await call(page, 'zoomTo', 3);
    await call(page, 'restore', saved);
    assert.deepEqual(await call(page, 'save'), saved);
  },

  async 'docs/web-camera.md: <zoom-canvas>: html'({ run }) {
    const { page, fingers } = await run();
    await fittedPlan(page);
    await fingers.pinch([195, 300], 200, 100);
    assertFields(await rest(page), { zoom: 0.5 });
    assertFields(await page.getByText('Kitchen').boundingBox(), await call(page, 'toScreen', { x: 320, y: 140 }), 0.1);
    await assertZoomStopsAt(page, fingers, 8);
    assert.ok((await call(page, 'getView')).scrollbars.length > 0);
    await fingers.land([145, 300], [245, 300]);
    await fingers.move([
      [195, 250],
      [195, 350],
    ]);
    await fingers.lift();
    assertFields(await rest(page), { rotation: Math.PI / 2 });
  },

  async 'docs/web-camera.md: createCamera: js'({ run }) {
    const addCanvas = () => {
      window.canvas = Object.assign(document.createElement('canvas'), { style: 'width: 100%; height: 100%' });
      window.context = host.appendChild(window.canvas).getContext('2d', { willReadFrequently: true });
    };
    const { page, fingers } = await run({ before: (page) => page.evaluate(addCanvas) });
    await page.waitForFunction(() => camera.getState().zoom === 4);
    await settle(page);
    const { x, y } = await call(page, 'toScreen', { x: 0, y: 0 });
    assertFields({ x, y }, { x: 195 + 50 - 200, y: 422 + 50 - 200 });
    const alphaAt = (x, y) => page.evaluate(([x, y]) => window.context.getImageData(x, y, 1, 1).data[3], [x, y]);
    assert.deepEqual([await alphaAt(x - 1, y), await alphaAt(x, y + 399), await alphaAt(x, y + 400)], [0, 255, 0]);
    await assertFingersHold(page, fingers);
  },

  async 'docs/web-camera.md: React and Vue: jsx'({ run }) {
    const { page, fingers } = await run();
    await page.evaluate(() => window.mount(window.Plan));
    await page.evaluate(() => (window.camera = document.querySelector('zoom-canvas')).ready);
    await assertZoomStopsAt(page, fingers, 8);

    await page.evaluate(() => window.mount(window.Drawing));
    const circle = page.locator('circle[transform]');
    await circle.click();
    await settle(page);
    assertFields(await circle.boundingBox(), { width: 200 }, 0.1);
    await fingers.pinch([195, 200], 200, 100);
    await settle(page);
    assertFields(await circle.boundingBox(), { width: 100 }, 0.1);
  },

  async 'docs/web-camera.md: React and Vue: vue'({ run }) {
    const { page, fingers } = await run({ spies: ['turnPage'] });
    await page.evaluate(() => window.mount());
    await fittedPlan(page);
    await fingers.drag([300, 200], [100, 200]);
    await settle(page);
    const swipes = await page.evaluate(() => probe.calls.turnPage.map(([{ direction }]) => direction));
    await assertZoomStopsAt(page, fingers, 8);
    assert.equal(await page.locator('output').textContent(), 'Zoom: 8');
    assert.deepEqual(swipes, ['left']);
  },

  async 'docs/web-camera.md: Gestures with no camera: js'({ run }) {
    const { page, fingers } = await run({ spies: ['show'] });
    await page.evaluate(() => window.watcher.ready);
    const assertShared = async (zoom) => {
      await page.waitForFunction((zoom) => Math.abs(probe.calls.show.at(-1)?.[0] - zoom) < 0.01, zoom);
      assertNear(Number(await page.locator('input').inputValue()), zoom, 0.01);
    };
    await fingers.pinch([195, 200], 100, 300);
    await assertShared(3);
    await page.locator('input').fill('1.2');
    await assertShared(1.2);
    await fingers.pinch([195, 200], 100, 200);
    await assertShared(2.4);
  },
};
