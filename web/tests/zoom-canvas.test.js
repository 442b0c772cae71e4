import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { assertFields, assertFingersHold, call, cameraPage, rest } from './support/camera.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();

async function start(attributes, device) {
  const page = await cameraPage(harness, device);
  await page.evaluate((attributes) => {
    host.setHTMLUnsafe(`<zoom-canvas style="height: 100%" ${attributes}>
      <div id="sheet" style="width: 780px; height: 600px">
        <button style="width: 200px; height: 100px" onclick="probe.zooms.push('click')">Press</button><input>
      </div>
      <b slot="overlay" data-x="100" data-y="50">pin</b>
      <i slot="overlay" data-x="0" data-y="0" data-width="780" data-height="600" style="pointer-events: none"></i>
    </zoom-canvas>`);
    window.camera = host.firstChild;
  }, attributes);
  await rest(page);
  return page;
}

async function example(name) {
  const page = await harness.newPage();
  await page.goto(`${harness.server.url}examples/${name}.html`);
  await page.evaluate(() => void (window.camera = document.querySelector('zoom-canvas')));
  await rest(page);
  return [page, await Fingers.on(page)];
}

const box = (page, selector) => page.locator(selector).boundingBox();

test('content starts fitted, follows real fingers, and keeps its overlay pinned', async () => {
  const page = await start('rotatable');
  assertFields(await box(page, '#sheet'), { x: 0, y: 272, width: 390, height: 300 });
  const { width } = await box(page, 'b');
  await assertFingersHold(page, await Fingers.on(page));
  const shown = await call(page, 'rectToScreen', { x: 0, y: 0, width: 780, height: 600 });
  assertFields(await box(page, '#sheet'), shown, 0.1);
  assertFields(await box(page, 'i'), shown, 0.1);
  assertFields(await box(page, 'b'), { ...(await call(page, 'toScreen', { x: 100, y: 50 })), width }, 0.1);
  await page.locator('b').evaluate(({ dataset }) => (dataset.x = 300));
  assertFields(await box(page, 'b'), await call(page, 'toScreen', { x: 300, y: 50 }), 0.1);
});

test('attributes set the transform and the limits, at first and later', async () => {
  const page = await start('x="10" y="20" zoom="3" rotation="0.5" max-zoom="4"');
  assertFields(await rest(page), { x: 10, y: 20, zoom: 3, rotation: 0.5 });
  await call(page, 'setAttribute', 'zoom', '9');
  await call(page, 'setAttribute', 'bounds', '100 100 50 50');
  assertFields(await rest(page), { x: 100, y: 100, zoom: 4 });
  await call(page, 'setAttribute', 'min-zoom', 'tiny');
  await call(page, 'setAttribute', 'lock', 'zoom world-x');
  await call(page, 'moveTo', { x: 120, y: 120, zoom: 1 });
  assertFields(await rest(page), { x: 100, y: 120, zoom: 4 });
  assert.match(harness.uncaught.splice(0).join(), /minZoom: must be one of fit, cover/);
});

test('content is clicked and typed in as usual, but a drag is no click', async () => {
  const page = await start('friction="0"', DESKTOP);
  await page.locator('button').click({ position: { x: 20, y: 20 } });
  const before = await rest(page);
  await page.mouse.down();
  await page.mouse.move(600, 300, { steps: 4 });
  await page.mouse.up();
  const dragged = await rest(page);
  assert.ok(dragged.x < before.x - 100);
  assert.deepEqual(await page.evaluate(() => [probe.zooms, String(getSelection())]), [['click'], '']);
  await page.locator('input').click();
  await page.keyboard.type('+ -+');
  assert.deepEqual([await page.locator('input').inputValue(), await rest(page)], ['+ -+', dragged]);
});

test('its scrollbars show the view, and drag it to the end', async () => {
  const page = await start('scrollbars hold="view" zoom="4"', DESKTOP);
  const { x, y, width, height } = await page.locator('[part~=thumb]').last().boundingBox();
  h.assertNear(height / 800, 1 / 3, 0.01);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x, 799);
  assertFields(await rest(page), { x: 390, y: 500 });
});

test('it follows its content and size, and keeps its state out of the document', async () => {
  const page = await start('');
  await page.locator('#sheet').evaluate(({ style }) => (style.width = '1560px'));
  assertFields(await rest(page), { zoom: 0.25 });
  await page.setViewportSize({ width: 780, height: 844 });
  assertFields(await rest(page), { zoom: 0.5 });
  await call(page, 'moveTo', { x: 7, zoom: 3 });
  await call(page, 'remove');
  await assert.rejects(call(page, 'getView'), /destroyed/);
  await page.evaluate(() => host.append(window.camera));
  assertFields(await rest(page), { x: 7, zoom: 3 });
});

/** The page's `<zoom-canvas>` around `content`, in which `loadImage(width, height)` gives the `img` a picture. */
async function around(content, attributes = '') {
  const page = await cameraPage(harness);
  await page.evaluate((html) => {
    host.setHTMLUnsafe(html);
    window.camera = host.firstChild;
    window.loadImage = (width, height) => {
      const image = host.querySelector('img');
      image.src = Object.assign(document.createElement('canvas'), { width, height }).toDataURL();
      return image.decode();
    };
  }, `<zoom-canvas style="height: 100%; font: 18px/1.5 serif" ${attributes}>\n${content}\n</zoom-canvas>`);
  await rest(page);
  return page;
}

async function loadImage(page, width, height) {
  await page.evaluate((size) => window.loadImage(...size), [width, height]);
  await page.waitForFunction((width) => camera.getView().content?.width === width, width);
  return rest(page);
}

test('a picture is measured as high as it is, however it is wrapped', async () => {
  const page = await around('');
  assert.deepEqual(await page.evaluate(() => camera.contentSize), { width: 0, height: 0 });
  const picture = (side) => `<img width="${side}" height="${side}" src="data:,">`;
  for (const [html, side] of [
    [picture(600), 600],
    [picture(8), 8],
    [`<picture>${picture(300)}</picture>`, 300],
    [`<a href="#">${picture(200)}</a>`, 200],
    [`${picture(500)}<b style="position: absolute">Label</b>`, 500],
    ['<svg width="400" height="400"></svg>', 400],
    ['<span style="display: inline-block; width: 27px">x</span>', 27],
  ]) {
    await call(page, 'setHTMLUnsafe', html);
    await page.waitForFunction((side) => camera.getView().content?.width === side, side);
    assert.deepEqual(await page.evaluate(() => camera.contentSize), { width: side, height: side }, html);
    assertFields(await rest(page), { x: side / 2, y: side / 2 });
  }
});

test('an image that loads late gets the first view that it would have had, unless the user has moved', async () => {
  for (const [attributes, expected] of [
    ['zoom="2"', { x: 390, y: 300, zoom: 2 }],
    ['x="700" rotation="1"', { x: 700, y: 300, zoom: 0.5, rotation: 1 }],
    ['auto-fit="false"', { x: 390, y: 300, zoom: 1 }],
    ['home="500 400 3 0"', { x: 500, y: 400, zoom: 3 }],
  ]) {
    assertFields(await loadImage(await around('<img alt="Plan">', attributes), 780, 600), expected);
  }
  const page = await around('<img>', 'zoom="2" friction="0"');
  await loadImage(page, 780, 600);
  await (await Fingers.on(page)).drag([300, 400], [100, 400]);
  assertFields(await loadImage(page, 900, 900), { x: 490, y: 300, zoom: 2 });
});

test('with reflect, its state is written to its attributes, which still move it', async () => {
  const page = await around('<img>', 'reflect max-zoom="4"');
  const written = () =>
    page.evaluate(() =>
      Object.fromEntries(['x', 'y', 'zoom', 'rotation'].map((own) => [own, +camera.getAttribute(own)])),
    );
  await loadImage(page, 780, 600);
  // Writing them has not ended the fitting.
  assert.deepEqual(await loadImage(page, 1560, 600), { x: 780, y: 300, zoom: 0.25, rotation: 0 });
  await (await Fingers.on(page)).pinch([195, 400], 100, 300);
  assert.deepEqual(await rest(page), await written());
  for (const zoom of ['9', '8']) {
    await call(page, 'setAttribute', 'zoom', zoom);
    assertFields(await written(), { zoom: 4 });
  }
  await call(page, 'removeAttribute', 'reflect');
  await call(page, 'zoomTo', 1);
  await rest(page);
  assertFields(await written(), { zoom: 4 });
});

test('the gallery swipes between pictures, unless it is zoomed in', async () => {
  const [page, fingers] = await example('gallery');
  await fingers.drag([300, 400], [100, 400]);
  assert.match(await page.locator('output').textContent(), /2 of 4/);
  await fingers.pinch([195, 400], 100, 300);
  const zoomed = await rest(page);
  await fingers.drag([300, 400], [100, 400]);
  assert.ok((await rest(page)).x > zoomed.x + 100);
  assert.match(await page.locator('output').textContent(), /2 of 4/);
});

test('the map flies to a tapped pin', async () => {
  const [page] = await example('map');
  await page.getByText('Summit').tap();
  await page.waitForFunction(() => window.camera.getView().zoomedIn);
  assertFields(await rest(page), { x: 695, y: 272, zoom: 1.3 });
});
