import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { assertFields, call, rest } from './support/camera.js';
import { canvasPage, colorsAt } from './support/canvas.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();
const CARD = { kind: 'rect', width: 100, height: 50, fill: 'red' };

/** 1280 by 800, with the world's origin in the middle. */
const start = (options, setUp) => canvasPage(harness, options, setUp, DESKTOP);

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

test('autoFit follows a growing scene until the user moves, and fitContent needs no content', async () => {
  const page = await start({ autoFit: true, friction: 0 });
  await call(page, 'add', { ...CARD, width: 640 });
  assertFields(await call(page, 'getState'), { x: 320, y: 25, zoom: 2 });
  await call(page, 'add', { ...CARD, x: 1180 });
  assert.deepEqual(await colorsAt(page, [1275, 400], [900, 400]), ['255,0,0', '0,0,0']);
  await drag(page, [600, 100], [500, 100]);
  await call(page, 'add', { ...CARD, x: 2460 });
  assertFields(await rest(page), { x: 740, zoom: 1 });
  await call(page, 'fitContent');
  const view = await call(page, 'getView');
  assert.deepEqual([view.zoom, view.content], [0.5, { x: 0, y: 0, width: 2560, height: 50 }]);
});

test('items are entered and left, and have cursors', async () => {
  const page = await start({}, () => {
    const note = ({ type, item }) => probe.zooms.push([type, item]);
    return { onItemEnter: note, onItemLeave: note };
  });
  const card = await call(page, 'add', { ...CARD, cursor: 'col-resize' });
  const after = async (action) => {
    await action;
    await rest(page);
    return page.evaluate(() => [host.style.cursor, ...probe.zooms.splice(0)]);
  };
  assert.deepEqual(await after(page.mouse.move(650, 410)), ['col-resize', ['itementer', card]]);
  assert.deepEqual(await after(page.mouse.move(100, 100)), ['grab', ['itemleave', card]]);
  assert.deepEqual(await after(call(page, 'panBy', { x: 550, y: 310 })), ['col-resize', ['itementer', card]]);
  assert.deepEqual(await after(call(page, 'setOptions', { disabled: true })), ['', ['itemleave', card]]);
  await assert.rejects(call(page, 'update', card, { cursor: 'hand' }), /cursor: is not a CSS cursor keyword/);
});

test("an item's matrix skews it, and stays as given through a drag and an update", async () => {
  const page = await start({}, () => ({ onItemDragEnd: ({ position }) => probe.zooms.push(position) }));
  const card = await page.evaluate((card) => {
    const matrix = new DOMMatrix([1, 0, 2, 1, 100, 0]);
    const id = camera.add({ ...card, matrix, draggable: true });
    matrix.e = 999;
    return id;
  }, CARD);
  assert.deepEqual(await colorsAt(page, [750, 402], [750, 445], [920, 445]), ['255,0,0', '0,0,0', '255,0,0']);
  await drag(page, [800, 410], [810, 430]);
  await call(page, 'update', card, { fill: 'blue' });
  const { x, y, matrix } = await call(page, 'get', card);
  assert.deepEqual([{ x, y }, matrix.e], [{ x: 10, y: 20 }, 100]);
  assert.deepEqual(await page.evaluate(() => probe.zooms), [{ x: 10, y: 20 }]);
  assert.deepEqual(await call(page, 'bounds', card), { x: 110, y: 20, width: 200, height: 50 });
  await assert.rejects(call(page, 'update', card, { matrix: { a: 1 } }), /pinchread: b: must be given/);
});

test('HTML is pinned to a world point or an item, over tiles', async () => {
  const page = await start({ tiles: {} }, () => ({
    onTile(context, { area }) {
      context.fillStyle = 'blue';
      context.fillRect(area.x, area.y, area.width, area.height);
    },
  }));
  const card = await call(page, 'add', { ...CARD, draggable: true });
  await page.evaluate((card) => {
    const pin = (tag, data, fields) => {
      const element = Object.assign(document.createElement(tag), { slot: 'overlay' }, fields);
      Object.assign(element.dataset, data);
      host.append(element);
    };
    pin('button', { x: -100, y: -50 }, { textContent: 'Point', onclick: () => probe.zooms.push('click') });
    pin('i', { item: card, x: 100, width: 20, height: 50 });
  }, card);
  const box = (selector) => rest(page).then(() => page.locator(selector).boundingBox());
  const { width } = await box('button');
  await call(page, 'zoomTo', 2);
  await drag(page, [650, 410], [660, 440]);
  assertFields(await box('button'), { x: 440, y: 300, width });
  assertFields(await box('i'), { x: 850, y: 430, width: 40, height: 100 });
  await page.locator('button').click();
  assert.deepEqual(await page.evaluate(() => probe.zooms), ['click']);

  await call(page, 'remove', card);
  await page.locator('i').waitFor({ state: 'hidden' });
  await call(page, 'panBy', { x: -5000, y: 0 });
  await rest(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 1280);
  await call(page, 'destroy');
  const styles = await page.evaluate(() => [
    host.style.overflow,
    ...[...host.children].map((own) => own.style.cssText),
  ]);
  assert.deepEqual(styles, ['', '', '']);
});

test('tiles are fetched a margin ahead of the view', async () => {
  const page = await start({ tiles: { margin: 300 } }, () => ({ onTile: (_, tile) => void probe.zooms.push(tile) }));
  const ends = await page.evaluate(() => probe.zooms.filter(({ zoom }) => zoom === 1).map(({ area }) => area.x + 256));
  assert.equal(Math.max(...ends), 1024);
});
