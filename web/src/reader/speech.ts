import type { HostRequest } from '../messages/reader.js';
import type { Driver } from './driver.js';
import type { ReaderHost } from './host.js';
import { INSTALL, languageName, voiceFor, whenListed } from './voices.js';

type Sentence = Extract<HostRequest, { speak: unknown }>['speak'];

/** Says what a reader's session asks to be said, with the browser's speech synthesis. */
export function serveSpeech(host: ReaderHost): void {
  host.whenLoaded((driver) => {
    const speaker = new Speaker(driver, (error) => host.notify('onError', error));
    host.listen((request) => {
      if (request === 'silence') speaker.silence();
      else if (typeof request !== 'string' && 'speak' in request) speaker.speak(request.speak);
    });
    const { signal } = driver;
    // A browser can go on speaking for a page that has been left.
    addEventListener('pagehide', () => speaker.stop(), { signal });
    signal.addEventListener('abort', () => speaker.silence());
  });
}

class Speaker {
  readonly #driver: Driver;
  readonly #onError: (error: Error) => void;
  /** What is being said. Events of any other come too late to count. Held also because a collected one sends none. */
  #utterance: SpeechSynthesisUtterance | undefined;
  /** Ends the wait for voices. */
  #waiting: AbortController | undefined;

  constructor(driver: Driver, onError: (error: Error) => void) {
    this.#driver = driver;
    this.#onError = onError;
  }

  speak(sentence: Sentence): void {
    this.silence();
    if (!window.speechSynthesis) return this.#fail('this browser cannot read aloud');
    const own = this.#driver.engine.language();
    // A few foreign words are better said badly than not at all.
    const choose = (): SpeechSynthesisVoice | undefined => voiceFor(sentence.language) ?? voiceFor(own);
    const sayOrFail = (): void => {
      const voice = choose();
      if (voice) this.#say(sentence, voice);
      else if (speechSynthesis.getVoices().length === 0) this.#fail(`no voice is installed. ${INSTALL}`);
      else this.#fail(`no voice for ${languageName(sentence.language || own)} is installed. ${INSTALL}`);
    };
    // At once if possible, since iOS starts to speak only within the user's gesture.
    if (choose()) sayOrFail();
    else whenListed(choose, sayOrFail, (this.#waiting = new AbortController()));
  }

  /** Leaves alone what another reader or the page itself is saying. */
  silence(): void {
    const wasSpeaking = this.#utterance;
    this.#waiting?.abort();
    this.#utterance = this.#waiting = undefined;
    if (wasSpeaking) speechSynthesis.cancel();
  }

  stop(): void {
    this.silence();
    this.#driver.run({ set_speech: false });
  }

  #say({ id, text, rate }: Sentence, voice: SpeechSynthesisVoice): void {
    const utterance = (this.#utterance = new SpeechSynthesisUtterance(text));
    const isOver = (): boolean => utterance === this.#utterance && !(this.#utterance = undefined);
    // Android goes by the language alone.
    Object.assign(utterance, { voice, lang: voice.lang.replaceAll('_', '-'), rate });
    utterance.onend = () => isOver() && this.#driver.run({ spoken: id });
    utterance.onerror = ({ error }) => {
      if (!isOver()) return;
      // Something else has taken the voice.
      if (error === 'interrupted' || error === 'canceled') this.stop();
      else if (error === 'not-allowed') this.#fail('the browser reads aloud only after a tap or a key press');
      else this.#fail(`the voice ${voice.name} failed (${error})`);
    };
    speechSynthesis.speak(utterance);
  }

  #fail(why: string): void {
    this.stop();
    this.#onError(new Error(`pinchread: ${why}`));
  }
}
