import { setUpAppearance } from './appearance.js';
import { autoHide } from './auto-hide.js';
import { setUpBars } from './bars.js';
import { setUpCommands } from './commands.js';
import { byId } from './elements.js';
import { setUpFind } from './find.js';
import { setUpLibrary } from './library.js';
import { setUpPanels } from './panels.js';
import { setUpPlace } from './place.js';
import { focusText, host, reader, showState } from './reader.js';
import { setUpSettings } from './settings.js';

setUpAppearance();
setUpPanels();
setUpPlace();
setUpFind();
setUpBars();
setUpSettings();
setUpCommands();
autoHide(byId('controls'), byId('text'), () => host.driver?.engine.is_gliding() ?? false);
showState();
focusText();

// A new worker has not seen the fonts and patterns that were fetched before it, and should keep those too.
navigator.serviceWorker?.addEventListener('controllerchange', () => {
  new PerformanceObserver((list) =>
    navigator.serviceWorker.controller?.postMessage(list.getEntries().map(({ name }) => name)),
  ).observe({ type: 'resource', buffered: true });
});

await Promise.allSettled([setUpLibrary(), reader.ready]);
// Registered late, so that filling the offline cache doesn't hold up the first frame. Plain HTTP allows no worker.
await navigator.serviceWorker
  ?.register('service-worker.js')
  .catch((error: unknown) => console.warn('Pinchread will not work offline:', error));
