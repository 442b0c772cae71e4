import { byId } from './elements.js';

let timer = 0;

/** `offer` is the label of a button beside it, and that button's `data-command`. `duration` is in ms. */
export function showMessage(message: string, { offer = [] as string[], duration = 9000 } = {}): void {
  const [button, [label = '', command]] = [byId('offer'), offer];
  byId('message').textContent = message;
  Object.assign(button, { hidden: !label, textContent: label }).dataset.command = command;
  byId('notice').classList.toggle('shown', message !== '');
  clearTimeout(timer);
  if (message) timer = setTimeout(hideMessage, duration);
}

export function hideMessage(): void {
  showMessage('');
}
