import { SETTINGS } from '../../src/messages/tables.js';
import { byId } from '../elements.js';
import { host, onChange } from '../main.js';
import { reader } from './reader.js';

function setUpSpeechBar(): void {
  const [pause, rate] = [byId('pause'), byId<HTMLSelectElement>('rate')];
  const { stops } = SETTINGS.find((setting) => setting.name === 'speech_rate')!.offer.range;
  rate.append(...stops.map((stop) => new Option(`${stop}×`, `${stop}`)));
  rate.addEventListener('change', () => reader.setOptions({ speechRate: Number(rate.value) }));
  onChange(({ speech }) => {
    byId('speaking').hidden = !speech;
    byId('speak').ariaPressed = `${!!speech}`;
    pause.ariaLabel = pause.title = speech?.paused ? 'Go on reading' : 'Pause';
    pause.querySelector('use')!.setAttribute('href', speech?.paused ? '#i-play' : '#i-pause');
    const value = `${reader.getOptions().speechRate ?? 1}`;
    if (rate.value !== value) rate.value = value;
  });
}

/** The bars that show while the text scrolls by itself or is read aloud, and in the overview. */
export function setUpBars(): void {
  setUpSpeechBar();
  onChange(({ autoScroll, camera, footnote }) => {
    byId('surveying').hidden = !camera || !!host.driver?.engine.shows_figure();
    // A page cannot be scrolled out from under the find bar.
    byId('safe-area').classList.toggle('under-find', !byId('find').hidden && !!host.driver?.engine.is_paged());
    byId('scrolling').hidden = autoScroll === 0;
    // They would lie over the note's sheet.
    for (const id of ['controls', 'speaking']) byId(id).classList.toggle('under-note', !!footnote);
    const speed = `${autoScroll} lines a minute`;
    if (autoScroll > 0 && byId('speed').textContent !== speed) byId('speed').textContent = speed;
  });
}
