// Where the marks are, along the scrubber.

import { MARK_COLORS } from '../../src/messages/tables.js';
import { byId } from '../elements.js';
import { host, onOpening } from '../main.js';
import { onRequest } from './reader.js';

/** The width (px) of a tick, and of the part of the track that it stands for. */
const TICK = 2;
const SLOT = 3;
/** By the numbers that the engine gives them. */
const COLORS = ['', ...(['yellow', 'green', 'blue', 'pink', 'bookmark'] as const).map((name) => MARK_COLORS[name])];

let request = 0;

function draw(): void {
  request = 0;
  const canvas = byId<HTMLCanvasElement>('ticks');
  const slots = Math.floor(canvas.clientWidth / SLOT);
  if (slots === 0) return;
  // Setting the width clears it.
  const width = (canvas.width = Math.round(canvas.clientWidth * devicePixelRatio));
  const context = canvas.getContext('2d')!;
  host.driver?.engine.mark_ticks(slots).forEach((kind, slot) => {
    if (!kind) return;
    context.fillStyle = COLORS[kind]!;
    context.fillRect(Math.round((slot * width) / slots), 0, Math.round(TICK * devicePixelRatio), 1);
  });
}

function drawSoon(): void {
  request ||= requestAnimationFrame(draw);
}

export function setUpTicks(): void {
  onRequest('marks_changed', drawSoon);
  onOpening((step) => step === 'opened' && drawSoon());
  new ResizeObserver(draw).observe(byId('ticks'));
}
