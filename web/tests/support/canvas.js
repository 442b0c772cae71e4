import { cameraPage, rest } from './camera.js';
import { settle } from './harness.js';

/** The canvas is the page's `camera`. `setUp` runs in the page, and may return more options. */
export async function canvasPage(harness, options, setUp = () => {}, device = {}) {
  const page = await cameraPage(harness, device, 'canvas.js');
  await page.evaluate(
    `window.camera = pinchread.createCanvas(host, { background: '#000', ...${JSON.stringify(options)}, ...(${setUp})() })`,
  );
  await rest(page);
  return page;
}

/** The colours at points in CSS pixels, once all is at rest. */
export async function colorsAt(page, ...points) {
  await settle(page);
  return page.evaluate((points) => {
    const context = host.querySelector('canvas').getContext('2d');
    const at = ([x, y]) => context.getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1).data;
    return points.map((point) => at(point).slice(0, 3).join());
  }, points);
}
