// Made-up jobs on six machines, a world unit to the minute. Tiles hold the jobs, a callback draws the dates, and the
// cursor is an item that can be dragged.

import { type CanvasFrame, createCanvas, type Tile } from '../src/canvas.js';

const [WIDTH, LANE, LANES] = [1_000_000, 56, 6];
const HEIGHT = LANE * LANES;
/** Each lane has one job in each stretch of this many minutes. */
const STRETCH = 160;
const COLORS = ['#5b8def', '#3fb6a8', '#e0a63f', '#d9687c', '#9b7be0', '#79b65a'];
/** The minutes between dates on the scale. */
const STEPS = [1, 5, 15, 60, 180, 360, 1440, 2880, 10_080, 43_200, 129_600, 525_600];

function noise(lane: number, index: number): number {
  return Math.abs((Math.sin(lane * 78.233 + index * 12.9898) * 43_758.5453) % 1);
}

function dateAt(minute: number, withTime: boolean): string {
  const text = new Date(Date.UTC(2024, 0, 1, 0, minute)).toISOString();
  return withTime ? `${text.slice(0, 10)} ${text.slice(11, 16)}` : text.slice(0, 10);
}

function drawJobs(context: CanvasRenderingContext2D, { area, zoom }: Tile): void {
  // Far out, one job stands for all those in its pixel.
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(1 / (STRETCH * zoom))));
  const first = Math.max(0, Math.floor(area.x / STRETCH / stride)) * stride;
  const end = Math.min(area.x + area.width, WIDTH) / STRETCH;
  // The lanes shrink only so far.
  const stretch = Math.max(1, 0.3 / zoom);
  context.transform(1, 0, 0, stretch, 0, (HEIGHT / 2) * (1 - stretch));
  context.font = '600 13px system-ui, sans-serif';
  for (const [lane, color] of COLORS.entries()) {
    for (let index = first; index < end; index += stride) {
      const width = STRETCH * stride * (0.45 + 0.5 * noise(lane, index));
      const x = index * STRETCH + (STRETCH * stride - width) * noise(index, lane);
      context.fillStyle = color;
      context.beginPath();
      context.roundRect(x, lane * LANE + 8, width, LANE - 16, 6);
      context.fill();
      context.fillStyle = '#101114';
      if (zoom > 0.35) context.fillText(`Job ${index + 1}`, x + 7, lane * LANE + 33);
    }
  }
}

function drawDates(context: CanvasRenderingContext2D, frame: CanvasFrame): void {
  const step = STEPS.find((step) => step * frame.zoom > 130) ?? WIDTH;
  const { x: left, width } = frame.boundingBox;
  frame.useScreen();
  context.font = '12px system-ui, sans-serif';
  const end = Math.min(left + width, WIDTH);
  for (let minute = Math.max(0, Math.floor(left / step)) * step; minute <= end; minute += step) {
    const x = Math.round(timeline.toScreen({ x: minute, y: 0 }).x);
    context.fillStyle = '#ffffff18';
    context.fillRect(x, 0, 1, frame.height);
    context.fillStyle = '#b8bcc6';
    context.fillText(dateAt(minute, step < 1440), x + 6, 20);
  }
}

function putCursor(x: number): void {
  const minute = Math.min(Math.max(x, 0), WIDTH);
  timeline.update(cursor, { x: minute, y: 0 });
  document.querySelector('output')!.value = dateAt(minute, true);
}

const timeline = createCanvas(document.querySelector('.timeline')!, {
  content: { width: WIDTH, height: HEIGHT },
  home: { x: WIDTH / 2, y: HEIGHT / 2 },
  tiles: { width: WIDTH },
  minZoom: 'fit',
  maxZoom: 20,
  hold: 'view',
  fitPadding: 24,
  margin: 24,
  wheel: 'zoom',
  scrollbars: true,
  edgeFade: 48,
  background: '#101114',
  onTile: drawJobs,
  onDrawUnder: drawDates,
  onItemDrag: ({ position }) => putCursor(position!.x),
});

await timeline.ready;
const line = { stroke: '#fff', strokeWidth: 2, strokeUnits: 'screen' } as const;
const cursor = timeline.add({ kind: 'path', path: `M0 0V${HEIGHT}`, ...line, draggable: true });
timeline.add({ kind: 'path', path: 'M0 0L-11-14V-30H11V-14z', fill: '#fff', units: 'screen' }, cursor);
putCursor(WIDTH / 2);

const eased = { duration: 700 };
document.getElementById('all')!.addEventListener('click', () => timeline.fitContent(eased));
document.getElementById('cursor')!.addEventListener('click', () => {
  timeline.moveTo({ x: timeline.get(cursor)!.x, y: HEIGHT / 2, zoom: 1 }, eased);
});
