// A canvas reader on pretext. It draws only the lines in view, and keeps the pinched paragraph in place.
import { clearCache, layout, layoutWithLines, prepareWithSegments } from '@chenglou/pretext';
import { FAMILY, LINE_HEIGHT, loadInter, onPinch, PADDING, PARAGRAPH_GAP } from './page.js';

/** With `onlyInView`, a paragraph is prepared when it is drawn. Otherwise all are, at each size. */
export async function open(host, text, { onlyInView = false } = {}) {
  const { clientWidth: width, clientHeight: height } = host;
  const canvas = host.appendChild(document.createElement('canvas'));
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  canvas.style.cssText = `display: block; width: ${width}px; height: ${height}px; touch-action: none`;
  const context = canvas.getContext('2d', { alpha: false });
  context.scale(devicePixelRatio, devicePixelRatio);
  context.textBaseline = 'middle';

  const paragraphs = text.split('\n\n');
  const column = width - 2 * PADDING;
  let size;
  let prepared;
  let anchor = { index: 0, share: 0, y: PADDING };
  const font = () => `${size}px ${FAMILY}`;
  const prepare = (index) => (prepared[index] ??= prepareWithSegments(paragraphs[index], font()));
  const heightOf = (index) => layout(prepare(index), column, size * LINE_HEIGHT).height + size * PARAGRAPH_GAP;

  function setSize(to) {
    [size, prepared] = [to, []];
    if (!onlyInView) paragraphs.forEach((_, index) => prepare(index));
  }

  /** The paragraph at a height on screen, and its top. */
  function paragraphAt(y) {
    let { index } = anchor;
    let top = anchor.y - anchor.share * heightOf(index);
    while (top > y && index > 0) top -= heightOf(--index);
    while (top + heightOf(index) <= y && index < paragraphs.length - 1) top += heightOf(index++);
    return { index, top };
  }

  function hold(y) {
    const { index, top } = paragraphAt(y);
    anchor = { index, share: (y - top) / heightOf(index), y };
  }

  function draw() {
    const lineHeight = size * LINE_HEIGHT;
    context.fillStyle = '#0a0a0a';
    context.fillRect(0, 0, width, height);
    Object.assign(context, { fillStyle: '#e5e5e5', font: font() });
    for (let { index, top } = paragraphAt(0); top < height && index < paragraphs.length; top += heightOf(index++)) {
      layoutWithLines(prepare(index), column, lineHeight).lines.forEach((line, row) => {
        const y = top + (row + 0.5) * lineHeight;
        if (y > -lineHeight && y < height + lineHeight) context.fillText(line.text, PADDING, y);
      });
    }
  }

  onPinch(canvas, {
    start: (_, y) => hold(y),
    zoom(to, y) {
      anchor.y = y;
      setSize(to);
      draw();
    },
  });
  let frame;
  canvas.addEventListener('touchstart', ({ touches }) => touches.length === 1 && hold(touches[0].clientY));
  canvas.addEventListener('touchmove', ({ touches }) => {
    if (touches.length > 1) return;
    anchor.y = touches[0].clientY;
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  });
  // It remembers widths for every size that it has seen.
  canvas.addEventListener('touchend', clearCache);

  await loadInter();
  setSize(18);
  draw();
  return {
    goToParagraph(index) {
      anchor = { index, share: 0, y: PADDING };
      draw();
    },
    fontSize: () => size,
  };
}
