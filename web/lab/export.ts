import { strToU8, zipSync } from 'fflate';

/** One trial. The names are those of the columns. */
export interface Result {
  row: Record<string, string | number>;
  trace: string;
}

const VERSION = 1;

/** A spreadsheet would run text that starts as a formula does, so that gets an apostrophe. */
function cell(value: string | number): string {
  if (typeof value === 'number') return `${Number(value.toFixed(3))}`;
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function save(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves the timings, the traces, and the text to replay them on. */
export async function saveResults(results: Result[], text: File): Promise<void> {
  const textName = `text${/\.\w{1,8}$/.exec(text.name)?.[0] ?? ''}`;
  const files: Record<string, Uint8Array> = { [textName]: new Uint8Array(await text.arrayBuffer()) };
  const rows = results.map(({ row, trace }, index) => {
    const name = `trace-${String(index + 1).padStart(3, '0')}.jsonl`;
    files[name] = strToU8(trace);
    return { trial: index + 1, ...row, trace: name, version: VERSION };
  });
  const lines = [Object.keys(rows[0] ?? {}), ...rows.map((row) => Object.values(row))];
  files['trials.csv'] = strToU8(lines.map((line) => `${line.map(cell).join(',')}\r\n`).join(''));
  save('pinchread-trials.zip', zipSync(files));
}
