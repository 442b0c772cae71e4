import { assertNear, settle } from './harness.js';

/** An empty page with `pinchread/camera`, or another entry, as `pinchread`. */
export async function cameraPage(harness, device, entry = 'camera.js') {
  const page = await harness.newPage(device);
  await page.goto(`${harness.server.url}blank`);
  await page.evaluate(async (url) => {
    window.pinchread = await import(url);
  }, `${harness.server.url}${entry}`);
  return page;
}

/** The state of the page's `camera`, once it has loaded and come to rest. */
export async function rest(page) {
  await page.waitForFunction(() => window.camera?.ready.then(() => true));
  await settle(page);
  return page.evaluate(() => window.camera.getState());
}

/** Calls a method of the page's `camera`. */
export function call(page, method, ...values) {
  return page.evaluate(([method, values]) => window.camera[method](...values), [method, values]);
}

export function assertFields(actual, expected, tolerance = 0.01) {
  for (const [name, value] of Object.entries(expected)) assertNear(actual[name], value, tolerance, name);
}

/** Asserts that two real fingers keep their world points through a pan, a zoom and a twist of 90 degrees. */
export async function assertFingersHold(page, fingers) {
  const line = (x0, y0, x1, y1) => [
    [x0, y0],
    [x1, y1],
  ];
  const [from, to] = [line(150, 400, 250, 400), line(180, 340, 180, 540)];
  const held = await Promise.all(from.map(([x, y]) => call(page, 'toWorld', { x, y })));
  await fingers.land(...from);
  await fingers.move(to, 10);
  await fingers.lift();
  const state = await rest(page);
  for (const [index, [x, y]] of to.entries()) assertFields(await call(page, 'toScreen', held[index]), { x, y });
  return state;
}
