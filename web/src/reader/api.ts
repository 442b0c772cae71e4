import type { Reader, TextRange } from '../types.js';
import { type Engine, readDocument } from './engine.js';
import type { ReaderHost } from './host.js';

/** Offsets reach the engine as 32 bits. */
const MAX_OFFSET = 2 ** 31;

/** The public face of a host: plain functions, which can be destructured or held in a framework's reactive proxy. */
export function readerOf(host: ReaderHost): Reader {
  const act = (action: (engine: Engine) => void): void => host.whenLoaded((session) => session.act(action));
  return Object.freeze<Reader>({
    canvas: host.canvas,
    ready: host.ready,
    setText: (text) => host.setText(checkString('setText', text)),
    open: (source, options) => host.open(source, options),
    getDocument: () => (host.session ? { ...readDocument(host.session.engine), options: host.openOptions() } : null),
    getText(range = { start: 0, end: Infinity }) {
      const { start, end } = checkRange('getText', range);
      return host.session?.engine.text(start, end) ?? '';
    },
    setOptions: (changes) => host.setOptions(changes),
    getOptions: () => ({ ...host.options }),
    getState: () => host.getState(),
    setFontSize(size) {
      if (size !== undefined) checkNumber('setFontSize', size);
      act((engine) => engine.setFontSize(size));
    },
    goTo(offset, options) {
      const target = checkOffset('goTo', offset);
      act((engine) => (options?.replace ? engine.goTo(target) : engine.jumpTo(target)));
    },
    goBack: () => act((engine) => engine.goBack()),
    setOverview: (open) => act((engine) => engine.setOverview(open)),
    setAutoScroll(linesPerMinute) {
      checkNumber('setAutoScroll', linesPerMinute);
      act((engine) => engine.setAutoScroll(linesPerMinute));
    },
    find(query) {
      checkString('find', query);
      act((engine) => {
        engine.deselect();
        engine.find(query);
      });
    },
    findNext: () => act((engine) => engine.findNext()),
    findPrevious: () => act((engine) => engine.findPrevious()),
    select(range) {
      const checked = range && checkRange('select', range);
      host.whenLoaded((session) => session.select(checked));
    },
    getRecentFiles: async () => (await host.memory?.listFiles()) ?? [],
    removeRecentFile: async (name) => host.memory?.removeFile(checkString('removeRecentFile', name)),
    send(event) {
      if (event.type === 'resize') throw new RangeError("pinchread: send takes no resize; change the element's size");
      host.whenLoaded((session) => session.send(event));
    },
    startRecording: () => host.whenLoaded((session) => session.startRecording(host.openOptions())),
    stopRecording: () => host.session?.stopRecording() ?? '',
    resize: () => host.session?.resize(),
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
