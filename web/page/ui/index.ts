// The page's controls and panels.

import { serveSpeech } from '../../src/reader/speech.js';
import { byId } from '../elements.js';
import { host, showState } from '../main.js';
import { autoHide } from './auto-hide.js';
import { setUpBars } from './bars.js';
import { setUpCommands } from './commands.js';
import { setUpExchange } from './exchange.js';
import { setUpFind } from './find.js';
import { setUpLibrary } from './library.js';
import { setUpLinks } from './links.js';
import { setUpMarkList } from './mark-list.js';
import bars from './markup/bars.html';
import icons from './markup/icons.html';
import marks from './markup/marks.html';
import panels from './markup/panels.html';
import { setUpMenu } from './menu.js';
import { setUpNoteEditor } from './note-editor.js';
import { setUpPanels } from './panels.js';
import { setUpPlace } from './place.js';
import { setUpSaving } from './saving.js';
import { setUpSettings } from './settings.js';
import { setUpShelf } from './shelf.js';
import { dropStrayClicks } from './stray-clicks.js';
import { setUpTicks } from './ticks.js';

export { reader } from './reader.js';

/** `earlyKeys` were pressed before this was fetched. */
export function setUpControls(earlyKeys: KeyboardEvent[]): void {
  byId('text').after(new Range().createContextualFragment(icons + bars + panels + marks));
  serveSpeech(host);
  setUpPanels();
  setUpPlace();
  setUpTicks();
  setUpFind();
  setUpBars();
  setUpSettings();
  setUpLibrary();
  setUpShelf();
  setUpMenu();
  setUpNoteEditor();
  setUpMarkList();
  setUpExchange();
  setUpSaving();
  setUpLinks();
  autoHide(byId('controls'), byId('text'));
  dropStrayClicks();
  showState();
  setUpCommands(earlyKeys);
}
