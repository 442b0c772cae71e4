import { showMessage } from '../main.js';

/** A page that came over plain HTTP has no `navigator.clipboard`. */
function copyByEvent(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  addEventListener('copy', fill, { capture: true });
  const hasCopied = document.execCommand('copy');
  removeEventListener('copy', fill, { capture: true });
  return hasCopied;
}

export async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByEvent(text)) return showMessage('The browser refused to copy.');
  }
  showMessage('Copied', { duration: 1500 });
}
