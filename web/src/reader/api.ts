import type { Reader } from '../types.js';
import { checkChoice, checkNumber, checkOffset, checkRange, checkString } from './checks.js';
import type { ReaderHost } from './host.js';
import { marksOf } from './marks-api.js';
import { Recorder } from './recorder.js';

/** The public face of a host: plain functions, which can be destructured or held in a framework's reactive proxy. */
export function readerOf(host: ReaderHost): Reader {
  return Object.freeze<Reader>({
    ...marksOf(host),
    canvas: host.canvas,
    ready: host.ready,
    setText: (text) => host.opener.setText(checkString('setText', text)),
    open: (source, options) => host.opener.open(source, options),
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
    turnPage: (by = 1) => host.run({ turn_page: checkChoice("turnPage's step", by, [1, -1]) }),
    setSpeech(state) {
      checkChoice("setSpeech's state", state, ['on', 'paused', 'off']);
      host.whenLoaded((driver) => {
        const { speech } = driver.getState();
        if (state === 'off' || (state === 'on' && !speech)) driver.run({ set_speech: state === 'on' });
        else if (speech && speech.paused !== (state === 'paused')) driver.run('toggle_speech_pause');
      });
    },
    skipSpeech: (by = 1) => host.run({ skip_speech: checkChoice("skipSpeech's step", by, [1, -1]) }),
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
    startRecording: () =>
      host.whenLoaded((driver) =>
        driver.startRecording((engine, size) => new Recorder(engine, size, host.openOptions())),
      ),
    stopRecording: () => host.driver?.stopRecording() ?? '',
    resize: () => host.driver?.resize(),
    destroy: () => host.destroy(),
  });
}
