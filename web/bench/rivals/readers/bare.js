// No text: each step of a pinch hands the canvas one whole frame of pixels.
import { onPinch } from './page.js';

export function open(host) {
  const [width, height] = [host.clientWidth, host.clientHeight].map((side) => side * devicePixelRatio);
  const canvas = Object.assign(host.appendChild(document.createElement('canvas')), { width, height });
  canvas.style.cssText = 'display: block; width: 100%; height: 100%; touch-action: none';
  const context = canvas.getContext('2d');
  const image = new ImageData(new Uint8ClampedArray(4 * width * height).fill(255), width);
  let size = 18;
  onPinch(canvas, {
    start() {},
    zoom(to) {
      size = to;
      context.putImageData(image, 0, 0);
    },
  });
  return { goToParagraph() {}, fontSize: () => size };
}
