// What the buttons and the keys do. A button names its command in `data-command`.

import { stepSpeed, toggleAutoScroll } from './auto-scroll.js';
import { byId } from './elements.js';
import { closeFind, openFind } from './find.js';
import { showEncoding, showLibrary } from './library.js';
import { showMessage } from './messages.js';
import { toggleOverview } from './overview.js';
import { closePanel, openPanel, showPanel } from './panels.js';
import { showContents, stepChapter } from './place.js';
import { focusText, reader } from './reader.js';
import { nextMode, stepSize, toggleSizeLock } from './settings.js';

const COMMANDS = {
  library: showLibrary,
  encoding: showEncoding,
  pick: () => byId('file').click(),
  paste: () => showPanel('paste'),
  contents: showContents,
  overview: toggleOverview,
  settings: () => showPanel('settings'),
  help: () => showPanel('help'),
  close: closePanel,
  find: openFind,
  findNext: () => reader.findNext(),
  findPrevious: () => reader.findPrevious(),
  closeFind,
  back() {
    reader.goBack();
    focusText();
  },
  nextChapter: () => stepChapter(1),
  previousChapter: () => stepChapter(-1),
  autoScroll: toggleAutoScroll,
  slower: () => stepSpeed(-1),
  faster: () => stepSpeed(1),
  smaller: () => stepSize(-1),
  larger: () => stepSize(1),
  resetSize: () => stepSize(),
  sizeLock: toggleSizeLock,
  nextMode,
  fullScreen() {
    closePanel();
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen?.();
    change?.catch(() => showMessage('The browser refused the full screen.'));
  },
};

type Command = keyof typeof COMMANDS;

/** With Ctrl or ⌘. They work even while typing. */
const CHORDS: Record<string, Command> = { f: 'find', g: 'findNext', o: 'library', ',': 'settings' };

const KEYS: Record<string, Command> = {
  '?': 'help',
  '/': 'find',
  t: 'contents',
  o: 'overview',
  s: 'settings',
  e: 'encoding',
  m: 'nextMode',
  l: 'sizeLock',
  n: 'nextChapter',
  p: 'previousChapter',
  a: 'autoScroll',
  '[': 'slower',
  ']': 'faster',
  f: 'fullScreen',
};

function commandFor(event: KeyboardEvent): Command | undefined {
  const key = event.key.toLowerCase();
  if (event.defaultPrevented || event.isComposing) return undefined;
  if ((event.ctrlKey || event.metaKey) && !event.altKey)
    return key === 'g' && event.shiftKey ? 'findPrevious' : CHORDS[key];
  if (openPanel()) return undefined;
  if (key === 'escape') return 'closeFind';
  // Alt with a letter is the browser's. With a sign, it is how many keyboards type that sign.
  return event.target === byId('query') || (event.altKey && /^[a-z]$/.test(key)) ? undefined : KEYS[key];
}

export function setUpCommands(): void {
  byId('full-screen').hidden = !document.fullscreenEnabled;
  addEventListener('keydown', (event) => {
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    COMMANDS[command]();
  });
  addEventListener('click', ({ target, detail }) => {
    const clicked = target as Element;
    // After a click, as opposed to a key press, the keys go back to the text, also from a panel that it opens.
    if (detail > 0 && clicked.closest('#controls')) focusText();
    const command = clicked.closest<HTMLElement>('[data-command]')?.dataset.command;
    if (command) COMMANDS[command as Command]();
  });
}
