// What is being read: a file, or else the welcome text.

import type { OpenOptions } from '../src/types.js';
import { hideMessage, showMessage } from './messages.js';
import { openWithProgress } from './progress.js';
import { host } from './reader.js';
import welcome from './welcome.txt';

/** A file has been asked for; a text is open and kept; a file was refused; no file is on its way any more. */
type Step = 'asked' | 'opened' | 'refused' | 'over';

export const shown: { file?: File } = {};
const listeners: ((step: Step) => void)[] = [];
/** Counts the files asked for. */
let asked = 0;
/** Until the first file or the welcome text is shown. */
let isBlank = true;

export function onOpening(listener: (step: Step) => void): void {
  listeners.push(listener);
}

function tell(step: Step): void {
  for (const listener of listeners) listener(step);
}

/** Whether it opened. If not, the text stays, and unless the user cancelled, they are told why. */
export async function open(file: File, options?: OpenOptions): Promise<boolean> {
  const request = ++asked;
  tell('asked');
  hideMessage();
  try {
    if (!(await openWithProgress(file, options, () => (isBlank = false)))) return false;
    shown.file = file;
    tell('opened');
    return true;
  } catch (error) {
    tell('refused');
    showMessage(`${(error as Error).message}.`);
    return false;
  } finally {
    if (request === asked) {
      tell('over');
      if (isBlank) void showWelcome();
    }
  }
}

async function showWelcome(): Promise<void> {
  isBlank = false;
  host.opener.setText(welcome);
  await Promise.allSettled([host.ready]);
  if (!shown.file) tell('opened');
}

/** Shows the last file again, or else the welcome text. */
export async function openLast(): Promise<void> {
  const [last] = await host.store!.listFiles();
  if (asked === 0) await (last ? open(last.file) : showWelcome());
}
