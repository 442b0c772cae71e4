// What the rivals share, so that each looks like Pinchread's defaults.
import inter from 'inter-ui/web-latin/Inter-Regular-subset.woff2';

export const PADDING = 28;
export const LINE_HEIGHT = 1.57;
export const PARAGRAPH_GAP = 0.55 * LINE_HEIGHT;
export const FAMILY = 'Inter, system-ui, sans-serif';

export async function loadInter() {
  document.fonts.add(await new FontFace('Inter', `url(${new URL(inter, import.meta.url)})`).load());
}

/** Calls `zoom` with a size and the fingers' height, at most once a frame. `start` is called as a pinch begins. */
export function onPinch(element, { start, zoom }) {
  const spreadOf = ([a, b]) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
  let size = 18;
  let spread;
  let frame;
  const middleOf = ([a, b]) => [(a.clientX + b.clientX) / 2, (a.clientY + b.clientY) / 2];
  element.addEventListener('touchstart', ({ touches }) => {
    if (touches.length !== 2) return;
    spread = spreadOf(touches);
    start(...middleOf(touches));
  });
  const move = (event) => {
    if (event.touches.length !== 2) return;
    event.preventDefault();
    size = Math.min(60, Math.max(8, (size * spreadOf(event.touches)) / spread));
    spread = spreadOf(event.touches);
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => zoom(size, middleOf(event.touches)[1]));
  };
  element.addEventListener('touchmove', move, { passive: false });
}
