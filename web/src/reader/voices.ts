/** How long (ms) a browser is given to list its voices, and how often it is asked, since not all of them tell. */
const LISTING_TIME = 2500;
const LISTING_STEP = 100;

export const INSTALL =
  "Add one in the device's text-to-speech settings, or on Linux install speech-dispatcher and espeak-ng.";

/** With the likely script and region filled in, and the same code for all names of a language. */
function localeOf(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag.replaceAll('_', '-').replace(/^no\b/i, 'nb')).maximize();
  } catch {
    return undefined;
  }
}

/** The best voice for a language. With no language, or a tag that is none, any will do. */
export function voiceFor(tag: string): SpeechSynthesisVoice | undefined {
  const stated = localeOf(tag);
  const wanted = stated ?? localeOf(navigator.language);
  // Where the text names no region, the user's own accent comes first.
  const own = navigator.languages.find((language) => language.startsWith(`${tag}-`));
  const { region } = (own ? localeOf(own) : wanted) ?? {};
  let best: { voice: SpeechSynthesisVoice; score: number } | undefined;
  const locales = new Map<string, Intl.Locale | undefined>();
  for (const voice of speechSynthesis.getVoices()) {
    if (!locales.has(voice.lang)) locales.set(voice.lang, localeOf(voice.lang));
    const locale = locales.get(voice.lang);
    const speaksIt = locale?.language === wanted?.language;
    if (stated && !speaksIt) continue;
    // A voice that is not on the device sends the text away.
    const merits = [speaksIt, voice.localService, locale?.region === region, voice.default];
    const score = merits.reduce((sum, merit) => 2 * sum + Number(!!merit), 0);
    if (!best || score > best.score) best = { voice, score };
  }
  return best?.voice;
}

/** Calls `then` once `find` gives something, or the browser has had its time, unless `waiting` is aborted first. */
export function whenListed(find: () => unknown, then: () => void, waiting: AbortController): void {
  const { signal } = waiting;
  const finish = (): void => {
    waiting.abort();
    then();
  };
  const look = (): unknown => find() && finish();
  const [asking, limit] = [setInterval(look, LISTING_STEP), setTimeout(finish, LISTING_TIME)];
  signal.addEventListener('abort', () => {
    clearInterval(asking);
    clearTimeout(limit);
  });
}

export function languageName(tag: string): string {
  const language = localeOf(tag)?.language;
  return (language && new Intl.DisplayNames('en', { type: 'language' }).of(language)) || tag;
}
