import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { assertFields, assertFingersHold, call, rest } from './support/camera.js';
import { canvasPage, colorsAt } from './support/canvas.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { assertDownload } from './support/weight.js';

const harness = h.useBrowser();
const [RED, BLUE, WHITE, BLACK] = ['255,0,0', '0,0,255', '255,255,255', '0,0,0'];
const CENTERED = { align: { x: 0.5, y: 0.5 } };

const start = (...values) => canvasPage(harness, ...values);

test('pinchread/canvas fetches only its own two files, and no text engine', async (t) => {
  await assertDownload(t, await start(), ['canvas.js', 'canvas.wasm'], 200_000);
});

test('items are drawn, picked, changed and removed', async () => {
  const page = await start({}, undefined, { deviceScaleFactor: 2 });
  const group = await call(page, 'add', { kind: 'group', x: 20, scale: 2, rotation: Math.PI / 2 });
  const card = await call(page, 'add', { kind: 'rect', width: 50, height: 20, fill: 'red' }, group);
  const pinned = { pin: { bounds: { x: 1, y: 0 } }, units: 'screen', ...CENTERED };
  const label = await call(
    page,
    'add',
    { kind: 'text', text: 'I', size: 80, bold: true, fill: '#fff', ...pinned },
    card,
  );
  await page.evaluate(async () => {
    const image = await createImageBitmap(new ImageData(new Uint8ClampedArray([0, 0, 255, 255]), 1));
    camera.add({ kind: 'image', image, x: -100, width: 20, height: 20 });
  });
  assert.deepEqual(await colorsAt(page, [190, 440], [215, 522], [105, 432], [170, 440]), [RED, WHITE, BLUE, BLACK]);

  const hit = await call(page, 'pick', { x: 215, y: 522 });
  assert.deepEqual([hit.item, hit.ancestors], [label, [card, group]]);
  assert.equal((await call(page, 'pick', { x: 214, y: 520 }, { kinds: ['rect'] })).item, card);
  assert.deepEqual(await call(page, 'itemsIn', { x: 150, y: 400, width: 200, height: 200 }), [card, label]);
  assertFields(await call(page, 'bounds', card), { x: -20, y: 0, width: 40, height: 100 });

  await call(page, 'update', card, { fill: 'blue' });
  assert.deepEqual(await colorsAt(page, [190, 440]), [BLUE]);
  await call(page, 'remove', group);
  assert.deepEqual([await call(page, 'get', label), await colorsAt(page, [190, 440])], [undefined, [BLACK]]);
});

test('a finger drags and taps an item, and two still pinch', async () => {
  const page = await start({ rotation: true }, () => {
    probe.events = [];
    const note = (event) => probe.events.push(event);
    return { onItemClick: note, onItemDragStart: note, onItemDrag: note, onItemDragEnd: note };
  });
  const disc = await call(page, 'add', {
    kind: 'ellipse',
    width: 120,
    height: 120,
    fill: 'red',
    draggable: true,
    ...CENTERED,
  });
  const fingers = await Fingers.on(page);
  await fingers.drag([195, 422], [115, 122]);
  assertFields(await rest(page), { x: 0, y: 0, zoom: 1 });
  assertFields(await call(page, 'get', disc), { x: -80, y: -300 });
  await fingers.land([115, 122]);
  await fingers.lift();
  await rest(page);
  const events = await page.evaluate(() => probe.events);
  assert.match(events.map(({ type }) => type.slice(4)).join(), /^dragstart(,drag)+,dragend,click$/);
  assert.ok(events.every(({ item }) => item === disc));
  await call(page, 'update', disc, { x: 0, y: 0 });
  assertFields(await assertFingersHold(page, fingers), { zoom: 2 });
});

test('callbacks get a context in the world, can change to the screen, and leave no state behind', async () => {
  const layers = () => ({
    onDrawUnder(context) {
      context.fillStyle = 'blue';
      context.fillRect(0, 0, 20, 20);
      context.globalAlpha = 0;
    },
    onDrawOver(context, frame) {
      frame.useScreen();
      const { x, y } = camera.toScreen({ x: 0, y: 0 });
      context.fillStyle = probe.color ?? 'white';
      context.fillRect(x, y, 10, 10);
    },
  });
  const page = await start({ home: { zoom: 4 } }, layers, { deviceScaleFactor: 2 });
  await call(page, 'add', { kind: 'rect', width: 10, height: 10, fill: 'red' });
  assert.deepEqual(await colorsAt(page, [200, 427], [230, 457], [270, 497], [280, 507]), [WHITE, RED, BLUE, BLACK]);
  await page.evaluate(() => ((probe.color = 'blue'), camera.redraw()));
  assert.deepEqual(await colorsAt(page, [200, 427]), [BLUE]);
});

test('slow tiles have coarse ones standing in, are cancelled when they leave, and can be invalidated', async () => {
  const page = await start({ tiles: { width: 1e6 } }, () => {
    Object.assign(probe, { waiting: [], drawn: 0, sharp: 'red' });
    return {
      async onTile(context, { area, zoom, signal }) {
        if (zoom >= 1) await new Promise((resolve) => probe.waiting.push({ resolve, signal }));
        probe.drawn++;
        context.fillStyle = signal.aborted ? 'white' : zoom >= 1 ? probe.sharp : 'blue';
        context.fillRect(area.x, area.y, area.width, area.height);
      },
    };
  });
  const answer = () =>
    page.evaluate(() => probe.waiting.splice(0).map(({ resolve, signal }) => (resolve(), signal.aborted)));
  assert.deepEqual(await colorsAt(page, [300, 400], [100, 400]), [BLUE, BLACK]);
  await call(page, 'panBy', { x: 5000, y: 0 });
  await rest(page);
  const aborted = await answer();
  assert.deepEqual([aborted[0], aborted.at(-1)], [true, false]);
  assert.deepEqual(await colorsAt(page, [300, 400], [5, 5], [385, 840]), [RED, RED, RED]);

  await page.evaluate(() => (probe.sharp = 'blue'));
  await call(page, 'invalidateTiles', { x: 5000, y: 10, width: 1, height: 1 });
  assert.deepEqual(await colorsAt(page, [195, 440]), [RED]);
  assert.equal((await answer()).length, 1);
  assert.deepEqual(await colorsAt(page, [195, 440], [195, 400]), [BLUE, RED]);
});

test('far-off paths and extreme zooms give the right picture', async () => {
  const page = await start({ minZoom: 1e-6, maxZoom: 1e6, grid: true, rulers: true, edgeFade: 10 });
  await call(page, 'add', { kind: 'path', path: 'M-1e9-1e9L1e9 1e9H-1e9z', fill: 'red' });
  for (const zoom of [1e-6, 1, 1e6]) {
    await call(page, 'zoomTo', zoom);
    const [below, above] = await colorsAt(page, [240, 472], [244, 464]);
    assert.ok(below === RED && parseInt(above) < 60, `${zoom}: ${below} and ${above}`);
  }
});

test('bad input throws an error that names it, and a callback that throws or destroys stops nothing else', async () => {
  const page = await start();
  const refusals = await page.evaluate(() => {
    const calls = [
      () => camera.add({ kind: 'rect', width: NaN, height: 1 }),
      () => camera.add({ kind: 'star' }),
      () => camera.add({ kind: 'group', colour: 'red' }),
      () => camera.add({ kind: 'group', fill: 'reddish' }),
      () => camera.add({ kind: 'path', path: 'M0 0A1e300 1e300 0 1 1 5 5' }),
      () => camera.add({ kind: 'path', path: 'L' }),
      () => camera.add({ kind: 'group' }, 99),
      () => camera.update(99, {}),
      () => camera.pick({ x: 1 }),
      () => camera.setOptions({ tiles: { size: 1 } }),
      () => camera.setOptions({ onTile: 3 }),
      () => pinchread.createCanvas(document.createElement('div')).add({ kind: 'group' }),
    ];
    return calls.map((call) => {
      try {
        return call();
      } catch (error) {
        return error.message.split(': ')[1];
      }
    });
  });
  const names = 'width kind colour fill path path parent item point size onTile'.split(' ');
  assert.deepEqual(refusals, [...names, 'the canvas has not loaded']);

  await call(page, 'add', { kind: 'rect', width: 9, height: 9, fill: 'red' });
  await page.evaluate(() => camera.setOptions({ onDrawUnder: () => JSON.parse('') }));
  assert.deepEqual(await colorsAt(page, [199, 426]), [RED]);
  assert.match(harness.uncaught.splice(0)[0], /JSON/);
  await page.evaluate(() => camera.setOptions({ tiles: {}, onTile: camera.destroy }));
  await h.settle(page);
  assert.deepEqual(await page.evaluate(() => [host.children.length, host.style.position]), [0, '']);
});

test('the timeline example shows its jobs from end to end, and its cursor can be dragged', async () => {
  const page = await harness.newPage(DESKTOP);
  await page.goto(`${harness.server.url}examples/timeline.html`);
  await page.waitForFunction(() => document.querySelector('output').value);
  const inkedColumns = async () => {
    await h.settle(page);
    return page.evaluate(() => {
      const { data, width } = document.querySelector('canvas').getContext('2d').getImageData(0, 0, 1280, 700);
      const columns = new Set();
      for (let at = 0; at < data.length; at += 4)
        if (Math.abs(data[at] - data[at + 2]) > 8) columns.add((at / 4) % width);
      return columns.size;
    });
  };
  assert.ok((await inkedColumns()) > 1100);
  assert.equal(await page.textContent('output'), '2024-12-13 05:20');
  await page.mouse.move(640, 215);
  await page.mouse.down();
  await page.mouse.move(700, 300, { steps: 3 });
  await page.mouse.up();
  assert.equal(await page.textContent('output'), '2024-12-13 06:20');
  await page.click('#all');
  assert.ok((await inkedColumns()) > 1100);
});
