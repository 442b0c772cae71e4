import { byId } from '../page/elements.js';
import { createPinchType, type Reader } from '../src/index.js';
import { addressProblem } from './address.js';
import { save } from './export.js';
import { clearPlot, plotFrame } from './plot.js';
import type { Side } from './policies.js';
import { showProblem } from './problem.js';
import sample from './sample.txt';
import { startOver } from './start.js';
import { setUpTrials } from './trials.js';
import { setUpVariants } from './variants.js';

const readers: Record<Side, Reader> = { a: createReader('a', 'b'), b: createReader('b', 'a') };
const both = Object.values(readers);
let text = new File([`${sample}\n`.repeat(6)], 'sample.txt');
let isRecording = false;

function createReader(side: Side, other: Side): Reader {
  const showSize = (size: number): void => void (byId(`size-${side}`).textContent = `${size.toFixed(1)} px`);
  return createPinchType(byId(`reader-${side}`), {
    theme: 'system',
    padding: 14,
    onInput: (event) => readers[other].send(event),
    onFrame: (_, duration) => plotFrame(side, duration),
    onZoom: showSize,
    onChange: ({ fontSize }) => showSize(fontSize),
    onError: (error) => showProblem(error.message),
  });
}

function reset(): void {
  both.forEach(startOver);
  clearPlot();
}

async function open(file: File): Promise<void> {
  try {
    await Promise.all(both.map((reader) => reader.open(file)));
    text = file;
    reset();
  } catch (error) {
    showProblem((error as Error).message);
  }
}

function toggleRecording(): void {
  isRecording = !isRecording;
  byId('record').textContent = isRecording ? 'Save trace' : 'Record';
  if (!isRecording) return save('trace.jsonl', readers.a.stopRecording());
  // In both, so that they move to the start of the line together.
  for (const reader of both) reader.startRecording();
}

const picker = byId<HTMLInputElement>('file');
picker.addEventListener('change', () => {
  showProblem('');
  if (picker.files?.[0]) void open(picker.files[0]);
  picker.value = '';
});
byId('open').addEventListener('click', () => picker.click());
byId('reset').addEventListener('click', reset);
byId('record').addEventListener('click', toggleRecording);

showProblem(addressProblem);
await Promise.allSettled(both.map(({ ready }) => ready));
setUpVariants(readers);
setUpTrials(readers, () => text);
await open(text);
