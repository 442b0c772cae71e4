import { HELP } from '../../src/messages/tables.js';
import { byId, create } from '../elements.js';
import { hideMessage, onOpening } from '../main.js';

type Panel = 'library' | 'contents' | 'settings' | 'help' | 'paste' | 'marks' | 'note' | 'link';

export function openPanel(): HTMLDialogElement | null {
  return document.querySelector('dialog[open]');
}

/** All that is outside an open panel is dimmed and can't be pressed, so messages go inside. */
function bringNotices(): void {
  const [notices, place] = [byId('notices'), openPanel() ?? byId('messages')];
  if (notices.parentNode !== place) place.append(notices);
}

export function closePanel(): void {
  openPanel()?.close();
  bringNotices();
}

export function showPanel(id: Panel): void {
  closePanel();
  hideMessage();
  byId<HTMLDialogElement>(id).showModal();
  bringNotices();
}

/** An on-screen keyboard covers part of the page without making it smaller. */
function followKeyboard(): void {
  const height = visualViewport!.height * visualViewport!.scale;
  for (const panel of document.querySelectorAll<HTMLElement>('.high')) panel.style.setProperty('--seen', `${height}px`);
}

export function setUpPanels(): void {
  for (const [what, keys] of HELP) {
    byId('keys').append(create('div', { className: 'row' }, create('dt', {}, what), create('dd', {}, keys)));
  }
  addEventListener('close', bringNotices, { capture: true });
  visualViewport?.addEventListener('resize', followKeyboard);
  onOpening((step) => step === 'refused' && closePanel());
  // A panel's children cover it, so a press on the panel itself is on its backdrop.
  let pressed: EventTarget | null = null;
  addEventListener('pointerdown', ({ target }) => (pressed = target));
  addEventListener('click', ({ target }) => target === openPanel() && target === pressed && closePanel());
}
