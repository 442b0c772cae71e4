// Buttons and keys go to the session, and what that asks for comes back here. A button names its action in `data-command`.

import type { Command, HostRequest } from '../src/messages/reader.js';
import { byId } from './elements.js';
import { closeFind, openFind } from './find.js';
import { showEncodings, showLibrary } from './library.js';
import { showMessage } from './messages.js';
import { closePanel, openPanel, showPanel } from './panels.js';
import { showContents } from './place.js';
import { cancelOpening } from './progress.js';
import { focusText, host, run, showState } from './reader.js';

/** What only the page can do. Any other name is a command of the session's. */
const ACTIONS: Record<string, (() => void) | undefined> = {
  library: showLibrary,
  encodings: showEncodings,
  contents: showContents,
  settings: () => showPanel('settings'),
  help: () => showPanel('help'),
  paste: () => showPanel('paste'),
  pick: () => byId('file').click(),
  close: closePanel,
  close_find: closeFind,
  cancel_opening: cancelOpening,
  smaller: () => run({ step_size: -1 }),
  larger: () => run({ step_size: 1 }),
  slower: () => run({ step: ['scroll_speed', -1] }),
  faster: () => run({ step: ['scroll_speed', 1] }),
  full_screen() {
    closePanel();
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen?.();
    change?.catch(() => showMessage('The browser refused the full screen.'));
  },
};

function serve(request: HostRequest): void {
  if (typeof request === 'string') return;
  if ('do' in request) ACTIONS[request.do]?.();
  if ('show_find' in request) openFind(request.show_find);
  // The speed has a bar of its own.
  if ('announce' in request && request.announce.setting !== 'scroll_speed') showMessage(request.announce.text);
}

/** After these, the user goes on in the text. */
function leaveControlsAfter(command: Command): void {
  if (command !== 'back' && command !== 'toggle_overview' && command !== 'toggle_auto_scroll') return;
  closePanel();
  focusText();
}

function onKey(event: KeyboardEvent): void {
  const { key, altKey, shiftKey: shift } = event;
  // Alt with a letter is the browser's. With a sign, it is how many keyboards type that sign.
  if (event.defaultPrevented || event.isComposing || (altKey && /^[a-z]$/i.test(key))) return;
  if (key === 'Escape' && !openPanel() && !byId('find').hidden) return closeFind();
  if (key === 'Escape' && !openPanel() && cancelOpening()) return;
  const ctrl = (event.ctrlKey || event.metaKey) && !altKey;
  const command = host.driver?.press({ key, ctrl, shift }, !!openPanel() || event.target === byId('query'));
  if (!command) return;
  event.preventDefault();
  leaveControlsAfter(command);
  showState();
}

export function setUpCommands(): void {
  byId('full-screen').hidden = !document.fullscreenEnabled;
  host.onRequest = serve;
  addEventListener('keydown', onKey);
  addEventListener('click', ({ target, detail }) => {
    const clicked = target as Element;
    // After a click, as opposed to a key press, the keys go back to the text, also from a panel that it opens.
    if (detail > 0 && clicked.closest('#controls')) focusText();
    const name = clicked.closest<HTMLElement>('[data-command]')?.dataset.command;
    if (!name || ACTIONS[name]) return ACTIONS[name ?? '']?.();
    leaveControlsAfter(name as Command);
    run(name as Command);
  });
}
