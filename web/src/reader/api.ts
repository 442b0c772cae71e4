import type { Reader, TextRange } from '../types.js';
import type { ReaderHost } from './host.js';

/** Offsets reach the engine as 32 bits. */
const MAX_OFFSET = 2 ** 31;

/** The public face of a host: plain functions, which can be destructured or held in a framework's reactive proxy. */
export function readerOf(host: ReaderHost): Reader {
  return Object.freeze<Reader>({
    canvas: host.canvas,
    ready: host.ready,
    setText: (text) => host.setText(checkString('setText', text)),
    open: (source, options) => host.open(source, options),
    getDocument: () => (host.driver ? { ...host.driver.engine.about(), options: host.openOptions() } : null),
    getText(range = { start: 0, end: Infinity }) {
      const { start, end } = checkRange('getText', range);
      return host.driver?.engine.text(start, end) ?? '';
    },
    setOptions: (changes) => host.setOptions(changes),
    getOptions: () => ({ ...host.options }),
    getState: () => host.getState(),
    setFontSize: (size) => host.run(size === undefined ? 'reset_size' : { set_size: checkNumber('setFontSize', size) }),
    goTo(offset, options) {
      const target = checkOffset('goTo', offset);
      host.run(options?.replace ? { go_to: target } : { jump_to: target });
    },
    goBack: () => host.run('back'),
    setOverview: (open) => host.run({ set_overview: !!open }),
    setAutoScroll: (linesPerMinute) => host.run({ set_auto_scroll: checkNumber('setAutoScroll', linesPerMinute) }),
    find: (query) => host.run({ find: checkString('find', query) }),
    findNext: () => host.run('find_next'),
    findPrevious: () => host.run('find_previous'),
    select(range) {
      const checked = range && checkRange('select', range);
      host.whenLoaded((driver) => driver.select(checked));
    },
    getRecentFiles: async () => (await host.store?.listFiles()) ?? [],
    removeRecentFile: async (name) => host.store?.removeFile(checkString('removeRecentFile', name)),
    send(event) {
      if (event.type === 'resize') throw new RangeError("pinchread: send takes no resize; change the element's size");
      host.whenLoaded((driver) => driver.send(event));
    },
    startRecording: () => host.whenLoaded((driver) => driver.startRecording(host.openOptions())),
    stopRecording: () => host.driver?.stopRecording() ?? '',
    resize: () => host.driver?.resize(),
    destroy: () => host.destroy(),
  });
}

function checkString(caller: string, value: string): string {
  if (typeof value !== 'string') throw new TypeError(`pinchread: ${caller} takes a string`);
  return value;
}

function checkNumber(caller: string, value: number): number {
  if (typeof value !== 'number' || Number.isNaN(value)) throw new TypeError(`pinchread: ${caller} takes a number`);
  return value;
}

function checkOffset(caller: string, offset: number): number {
  return Math.min(MAX_OFFSET, Math.max(0, Math.floor(checkNumber(caller, offset))));
}

function checkRange(caller: string, range: TextRange): TextRange {
  if (!(range?.start <= range?.end)) throw new RangeError(`pinchread: ${caller} takes { start, end }, in that order`);
  return { start: checkOffset(caller, range.start), end: checkOffset(caller, range.end) };
}
