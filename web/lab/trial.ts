// One trial: the participant pinches to a size, and says when that is done.

import { byId } from '../page/elements.js';
import { createPinchType, type ReaderOptions } from '../src/index.js';
import { startOver } from './start.js';

export interface Outcome {
  /** Times are in ms, and are empty if the size never changed. */
  row: Record<string, number | ''>;
  trace: string;
}

/** Resolves with true for Done or Enter, and with false if the trials are stopped. */
function answer(): Promise<boolean> {
  const listeners = new AbortController();
  const { signal } = listeners;
  return new Promise<boolean>((resolve) => {
    byId('done').addEventListener('click', () => resolve(true), { signal });
    byId('trial-reader').addEventListener('keydown', ({ key, repeat }) => key === 'Enter' && !repeat && resolve(true), {
      signal,
    });
    byId('trial').addEventListener('close', () => resolve(false), { signal });
    if (!byId<HTMLDialogElement>('trial').open) resolve(false);
  }).finally(() => listeners.abort());
}

/** Each trial has a new reader, so that none inherits another's glyph cache or momentum. */
export async function runTrial(
  text: File,
  options: ReaderOptions,
  target: number,
  label: string,
): Promise<Outcome | undefined> {
  const changes: number[] = [];
  const reader = createPinchType(byId('trial-reader'), { onZoom: () => changes.push(performance.now()) });
  try {
    byId('task').textContent = '';
    await reader.open(text);
    reader.setOptions(options);
    startOver(reader);
    const startSize = reader.getState().fontSize;
    byId('task').textContent = `${label}: pinch to ${target} px`;
    byId('sample').style.fontSize = `${target}px`;
    reader.canvas.parentElement!.focus();
    reader.startRecording();
    const shownAt = performance.now();
    if (!(await answer())) return undefined;

    const [first, last, { fontSize }] = [changes[0], changes.at(-1), reader.getState()];
    return {
      row: {
        start_px: startSize,
        target_px: target,
        final_px: fontSize,
        error_px: fontSize - target,
        first_change_ms: first === undefined ? '' : first - shownAt,
        last_change_ms: last === undefined ? '' : last - shownAt,
        done_ms: performance.now() - shownAt,
      },
      trace: reader.stopRecording(),
    };
  } finally {
    reader.destroy();
  }
}
