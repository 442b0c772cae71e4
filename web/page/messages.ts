import { byId } from './elements.js';

const DURATION = 9000;

let timer = 0;

export function showMessage(message: string, { offersEncoding = false } = {}): void {
  byId('message').textContent = message;
  byId('change-encoding').hidden = !offersEncoding;
  byId('notice').classList.toggle('shown', message !== '');
  clearTimeout(timer);
  if (message) timer = setTimeout(hideMessage, DURATION);
}

export function hideMessage(): void {
  showMessage('');
}
