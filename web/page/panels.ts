import { HELP } from '../src/messages/tables.js';
import { byId, create } from './elements.js';
import { hideMessage } from './messages.js';

export function openPanel(): HTMLDialogElement | null {
  return document.querySelector('dialog[open]');
}

export function closePanel(): void {
  openPanel()?.close();
}

export function showPanel(id: 'library' | 'contents' | 'settings' | 'help' | 'paste'): void {
  closePanel();
  hideMessage();
  byId<HTMLDialogElement>(id).showModal();
}

export function setUpPanels(): void {
  for (const [what, keys] of HELP) {
    byId('keys').append(create('div', { className: 'row' }, create('dt', {}, what), create('dd', {}, keys)));
  }
  // A panel's children cover it, so a press on the panel itself is on its backdrop.
  let pressed: EventTarget | null = null;
  addEventListener('pointerdown', ({ target }) => (pressed = target));
  addEventListener('click', ({ target }) => target === openPanel() && target === pressed && closePanel());
}
