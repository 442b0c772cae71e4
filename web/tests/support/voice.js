/**
 * Runs in a page, and replaces its speech synthesis with one that the test drives through `probe.voice`.
 * As in Safari, an utterance that was cancelled still sends `end`, a little later.
 */
export function installVoice(languages = ['en-US']) {
  const voice = (probe.voice = { said: [], current: null, voices: [] });
  voice.list = (all) => {
    voice.voices = all.map((one) => (one.lang ? one : { name: one, lang: one, localService: true }));
  };
  voice.end = (type = 'end', error) => {
    const { current } = voice;
    voice.current = null;
    current.dispatchEvent(Object.assign(new Event(type), { error }));
  };
  voice.list(languages);
  window.SpeechSynthesisUtterance = class extends EventTarget {
    constructor(text) {
      super();
      this.text = text;
      for (const type of ['end', 'error']) this.addEventListener(type, (event) => this[`on${type}`]?.(event));
    }
  };
  const synthesis = {
    getVoices: () => voice.voices,
    speak(utterance) {
      if (voice.current) throw new Error('an utterance was queued behind another');
      voice.current = utterance;
      voice.said.push({ text: utterance.text.trim(), voice: utterance.voice.name, rate: utterance.rate });
    },
    cancel() {
      const { current } = voice;
      voice.current = null;
      setTimeout(() => current?.dispatchEvent(new Event('end')));
    },
  };
  Object.defineProperty(window, 'speechSynthesis', { value: synthesis, configurable: true });
}

export const said = (page) => page.evaluate(() => probe.voice.said);
/** What is being said now, or null. */
export const saying = (page) => page.evaluate(() => probe.voice.current?.text.trim() ?? null);
export const finishSentence = (page) => page.evaluate(() => probe.voice.end());
