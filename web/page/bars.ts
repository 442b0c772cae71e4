import { byId } from './elements.js';
import { host, onChange } from './reader.js';

/** The bars that show while the text scrolls by itself, and in the overview. */
export function setUpBars(): void {
  onChange(({ autoScroll, camera }) => {
    byId('surveying').hidden = !camera || !!host.driver?.engine.shows_figure();
    byId('scrolling').hidden = autoScroll === 0;
    const speed = `${autoScroll} lines a minute`;
    if (autoScroll > 0 && byId('speed').textContent !== speed) byId('speed').textContent = speed;
  });
}
