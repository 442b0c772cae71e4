// HTML elements that are pinned to a point or a rectangle under a camera.

import type { Matrix } from '../messages/camera.js';

export const PIN_ATTRIBUTES = ['data-x', 'data-y', 'data-width', 'data-height'];

/**
 * Puts the element where its data attributes say, in the coordinates that `matrix` takes to the screen. It uses
 * `translate` and `rotate`, which leaves `transform` free for the element's own offset.
 */
export function placePin({ dataset, style }: HTMLElement, { a, b, c, d, e, f }: Matrix, usualPlace = ''): void {
  const [width, height] = [parseFloat(dataset.width ?? ''), parseFloat(dataset.height ?? '')];
  const isRect = width >= 0 && height >= 0;
  const x = parseFloat(dataset.x ?? usualPlace);
  // In a y-up world, a rectangle's top edge is the one with the greater y.
  const y = parseFloat(dataset.y ?? usualPlace) + (isRect && a * d < b * c ? height : 0);
  if (!Number.isFinite(x + y)) return;
  style.translate = `${a * x + c * y + e}px ${b * x + d * y + f}px`;
  if (!isRect) return;
  style.width = `${width * Math.hypot(a, b)}px`;
  style.height = `${height * Math.hypot(c, d)}px`;
  style.rotate = `${Math.atan2(b, a)}rad`;
}
