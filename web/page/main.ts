import { createPinchType, type Mode, type ReaderState } from '../src/index.js';
import { appearance, onAppearanceChange } from './appearance.js';
import { autoHide } from './auto-hide.js';
import { byId } from './elements.js';
import { showProblem, showSize } from './messages.js';
import { onOpen } from './opening.js';
import welcome from './welcome.txt';

const MIN_SIZE = 8;
const MAX_SIZE = 60;
const SIZE_STEP = 1.125;
/** The fisheye's centre and edge sizes as multiples of the page's size, so that a pinch carries over. */
const CENTER_RATIO = 26 / 18;
const EDGE_RATIO = 11 / 18;

const text = byId('text');
let mode: Mode = 'type';
let size = 18;

const reader = createPinchType(text, {
  ...appearance(),
  measure: 36,
  minFontSize: MIN_SIZE,
  maxFontSize: MAX_SIZE,
  onZoom(fontSize) {
    size = fontSize / centerRatio();
    showSize(`${Math.round(fontSize)} px`);
  },
  onRest: showProgress,
  onError: (error) => showProblem(error.message),
});
reader.setText(welcome);

function centerRatio(): number {
  return mode === 'type' ? 1 : CENTER_RATIO;
}

/** Applies `mode` and `size`, and returns the size that is shown. */
function applySize(): number {
  const shown = Math.min(MAX_SIZE, Math.max(MIN_SIZE, size * centerRatio()));
  const edgeFontSize = (shown / CENTER_RATIO) * EDGE_RATIO;
  reader.setOptions({ mode, fontSize: shown, centerFontSize: shown, edgeFontSize });
  return shown;
}

function stepSize(factor: number): void {
  size *= factor;
  const shown = applySize();
  size = shown / centerRatio();
  showSize(`${Math.round(shown)} px`);
}

function showProgress({ progress }: ReaderState): void {
  byId<HTMLProgressElement>('progress').value = progress;
  byId('percent').textContent = `${Math.round(progress * 100)}%`;
}

/** So that the arrow and page keys move the text. */
function focusText(): void {
  text.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
}

async function open(source: File | string): Promise<void> {
  if (typeof source === 'string') reader.setText(source);
  else await reader.open(source);
  const title = typeof source === 'string' ? 'Pasted text' : source.name;
  byId('title').textContent = title;
  document.title = `${title} · Pinchread`;
  byId('problem').classList.remove('shown');
  focusText();
}

onOpen((source) => void open(source).catch((error: Error) => showProblem(error.message)));
onAppearanceChange(() => reader.setOptions(appearance()));
autoHide(byId('controls'), text, () => reader.getState().animating);
byId('smaller').addEventListener('click', () => stepSize(1 / SIZE_STEP));
byId('larger').addEventListener('click', () => stepSize(SIZE_STEP));
byId('modes').addEventListener('change', ({ target }) => {
  mode = (target as HTMLInputElement).value as Mode;
  applySize();
});
// After a click, as opposed to a key press, the keys go back to the text.
byId('controls').addEventListener('click', (event) => event.detail > 0 && setTimeout(focusText));

focusText();
// Registered late, so that filling the offline cache doesn't hold up the first frame. Plain HTTP allows no worker.
void Promise.allSettled([reader.ready])
  .then(() => navigator.serviceWorker?.register('service-worker.js'))
  .catch((error: unknown) => console.warn('Pinchread will not work offline:', error));
