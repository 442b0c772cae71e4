// Marks leave as files, and come back from them.

import { byId, create } from '../elements.js';
import { host, showMessage, shown } from '../main.js';
import { reader } from './reader.js';

const FORMATS = { markdown: ['md', 'text/markdown'], json: ['json', 'application/json'] } as const;
/** How long (ms) the browser has to take a download. */
const DOWNLOAD_TIME = 60_000;
const MAX_IMPORT_BYTES = 64 * 1024 * 1024;

/** The open text's marks. */
export function exportedFile(format: keyof typeof FORMATS): File {
  const [ending, type] = FORMATS[format];
  const name = shown.file?.name.replace(/\.\w{1,8}$/, '') || 'Pinchread';
  return new File([reader.exportMarks(format)], `${name} notes.${ending}`, { type });
}

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  create('a', { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME);
}

async function importFrom(file: File): Promise<void> {
  try {
    if (file.size > MAX_IMPORT_BYTES)
      throw new Error('the marks cannot be imported: it holds more than the limit of 64 MiB');
    const [json] = await Promise.all([file.text(), host.marksRead()]);
    showMessage(host.driver?.change((engine) => engine.import_marks(json))?.text ?? 'The engine is not running.');
  } catch (error) {
    showMessage(`${file.name}: ${(error as Error).message.replace('pinchread: ', '')}`);
  }
}

export function setUpExchange(): void {
  const picker = byId<HTMLInputElement>('marks-file');
  picker.addEventListener('change', () => {
    if (picker.files?.[0]) void importFrom(picker.files[0]);
    picker.value = '';
  });
}
