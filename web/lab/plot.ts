// The time that each reader's last frames took.

import { byId } from '../page/elements.js';
import { type Side, SIDES } from './policies.js';

const FRAMES = 240;
/** The top of the plot is a multiple of this many ms. */
const SCALE_STEP = 4;
/** The least time (ms) between two drawings, so that the plot takes little from what it measures. */
const REDRAW_DELAY = 100;

const durations: Record<Side, number[]> = { a: [], b: [] };
let timer = 0;

export function plotFrame(side: Side, duration: number): void {
  durations[side] = [...durations[side].slice(1 - FRAMES), duration];
  timer ||= setTimeout(draw, REDRAW_DELAY);
}

export function clearPlot(): void {
  for (const side of SIDES) durations[side] = [];
  draw();
}

function draw(): void {
  timer = 0;
  const top = SCALE_STEP * Math.ceil(Math.max(1, ...durations.a, ...durations.b) / SCALE_STEP);
  byId('plot').setAttribute('viewBox', `0 0 ${FRAMES} ${top}`);
  byId('plot-scale').textContent = `0 to ${top} ms`;
  for (const side of SIDES) {
    const points = durations[side].map((duration, frame) => `${frame},${top - duration}`);
    byId(`line-${side}`).setAttribute('points', points.join(' '));
    const sorted = durations[side].toSorted((a, b) => a - b);
    const at = (share: number): string => sorted[Math.floor(sorted.length * share)]?.toFixed(1) ?? '–';
    byId(`summary-${side}`).textContent = `${side.toUpperCase()}: median ${at(0.5)}, 99th ${at(0.99)}`;
  }
}
