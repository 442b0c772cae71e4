import assert from 'node:assert/strict';
import { test } from 'node:test';
import { epub, png } from './support/books.js';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();

const text = (page) => page.evaluate(() => reader.getText());
const HALF = '<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>';
const PLATE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100">
  <rect width="200" height="100" fill="#f00"/><image href="https://example.org/spy.png" width="9" height="9"/></svg>`;

/** Waits until the canvas has at least this many CSS pixels of colour. */
async function waitForColour(page, least) {
  const scale = await page.evaluate(() => devicePixelRatio ** 2);
  for (let tries = 0; tries < 100; tries++) {
    if ((await h.ink(page)).colored / scale >= least) return;
    await page.waitForTimeout(50);
  }
  assert.fail(`fewer than ${least} coloured pixels`);
}

test('the typesetter is fetched only for a formula, and without it the text form shows', async () => {
  const page = await harness.readerPage();
  await h.open(page, 'a.md', 'Tea is $5 and cake is $7.');
  assert.ok(!(await h.fetched(page)).includes('math.wasm'));
  const flat = (await h.open(page, 'b.html', '<p>Add 1/2 cup')).lines[0].width;

  await page.route('**/math.wasm', (route) => route.fulfill({ status: 503 }), { times: 1 });
  assert.equal((await h.open(page, 'c.html', `<p>Add ${HALF} cup`)).lines[0].width, flat);
  assert.ok((await h.open(page, 'd.html', `<p>Add ${HALF} cup`)).lines[0].width < flat - 5);
  assert.equal(await text(page), 'Add 1/2 cup');

  await h.open(page, 'e.md', `So $\\sqrt{a^2+b^2} = \\frac{c}{2}$ holds, and ${'$x_1$, '.repeat(20)} too.`);
  assert.match(await text(page), /^So √\(a\^2\+b\^2\) = c\/2 holds/);
  await h.assertTextInLine(page);
  await h.open(page, 'deep.md', `$${'\\sqrt'.repeat(1900)} x$ and $\\frac12$`);
  assert.match(await text(page), / and 1\/2$/);
});

test('pictures, ruby and styles keep the DOM text in line, and an SVG fetches nothing', async () => {
  const page = await harness.readerPage();
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  const chapter = `<style>.c { text-align: center; font-variant: small-caps }</style><p class="c">The start</p>
    <p>Press <img src="red.png" alt="the large red button"/> to halt.</p><p dir="rtl">USB <span lang="fr">oui</span></p>
    <p><ruby>灯台<rt>とうだい</rt></ruby>の光</p><p><img src="plate.svg" alt="Plate"/></p>`;
  await h.open(page, 'a.epub', epub([chapter], { 'red.png': png(24, 24, [255, 0, 0, 255]), 'plate.svg': PLATE }));
  assert.match(await text(page), /button to halt.*灯台の光/s);
  await waitForColour(page, 40_000);
  await h.assertTextInLine(page);
  assert.equal(await page.locator('p[dir=rtl] [lang=fr]').textContent(), 'oui');
  assert.ok(!requests.some((url) => url.includes('spy')));
  assert.deepEqual(await h.errors(page), []);
});

test('a tap or a click opens a picture to zoom, and leaves the place as it was', async () => {
  const page = await harness.readerPage();
  const before = await h.open(page, 'a.html', `${PLATE}<p>After`);
  const [fingers, picture] = [await Fingers.on(page), [150, h.middleOf(before.lines[0])]];
  await fingers.land(picture);
  await fingers.lift();
  const { camera } = await h.settle(page);
  await fingers.pinch([190, 400], 100, 200);
  assert.ok((await h.settle(page)).camera.zoom > 1.5 * camera.zoom);
  await waitForColour(page, 100_000);
  assert.deepEqual((await h.call(page, 'setOverview', false)).lines, before.lines);

  await page.mouse.click(...picture);
  assert.ok((await h.settle(page)).camera);
  await page.keyboard.press('Escape');
  assert.equal((await h.settle(page)).camera, null);
});
