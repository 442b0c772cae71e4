// Where the reader is in the text: the caption, the scrubber and the contents list.

import type { ContentsEntry, ReaderState } from '../../src/types.js';
import { byId } from '../elements.js';
import { focusText, host, onChange, onOpening, run, shown } from '../main.js';
import { closePanel, showPanel } from './panels.js';
import { reader } from './reader.js';

let contents: ContentsEntry[] = [];
/** Only the first step of a drag is a jump to go back from. */
let isScrubbing = false;

export function percent(progress: number): string {
  return `${Math.round(progress * 100)}%`;
}

function showDocument(): void {
  const about = reader.getDocument();
  contents = about?.contents ?? [];
  const title = about?.title ?? shown.file?.name;
  byId('title').textContent = title || 'Pinchread';
  document.title = title ? `${title} · Pinchread` : 'Pinchread';
  showPlace(reader.getState());
}

function showPlace({ progress, chapter, canGoBack, bookmarked }: ReaderState): void {
  const scrubber = byId<HTMLInputElement>('scrubber');
  const title = contents[chapter ?? -1]?.title ?? '';
  byId('percent').textContent = percent(progress);
  byId('chapter').textContent = title === byId('title').textContent ? '' : title;
  byId('time-left').textContent = host.driver?.engine.time_left() ?? '';
  byId('bookmark').ariaPressed = `${bookmarked}`;
  byId('back').hidden = !canGoBack;
  if (!isScrubbing) scrubber.valueAsNumber = (host.driver?.engine.scrubber() ?? 0) * 100;
  scrubber.style.setProperty('--filled', `${scrubber.value}%`);
  scrubber.ariaValueText = `${percent(progress)} ${title}`.trim();
}

export function showContents(): void {
  const { chapter } = reader.getState();
  const items = document.createDocumentFragment();
  contents.forEach(({ title, level, offset }, index) => {
    const button = items.appendChild(document.createElement('li')).appendChild(document.createElement('button'));
    Object.assign(button, { className: 'entry', dir: 'auto', textContent: title });
    button.style.setProperty('--level', `${Math.min(level, 5) - 1}`);
    if (index === chapter) button.ariaCurrent = 'location';
    button.addEventListener('click', () => {
      closePanel();
      reader.goTo(offset);
      focusText();
    });
  });
  byId('entries').replaceChildren(items);
  byId('no-contents').hidden = contents.length > 0;
  showPanel('contents');
  const current = byId('entries').querySelectorAll('button')[chapter ?? 0];
  current?.scrollIntoView({ block: 'center' });
  current?.focus();
}

export function setUpPlace(): void {
  const scrubber = byId<HTMLInputElement>('scrubber');
  onChange(showPlace);
  onOpening((step) => step === 'opened' && showDocument());
  if (shown.file) showDocument();
  scrubber.addEventListener('input', () => {
    run({ scrub: { to: scrubber.valueAsNumber / 100, is_first: !isScrubbing } });
    isScrubbing = true;
  });
  scrubber.addEventListener('change', () => (isScrubbing = false));
}
