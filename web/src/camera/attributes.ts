import { type CameraSettings, SETTING_KINDS, SETTING_NAMES } from './options.js';

/** The attributes that move the camera. */
export const STATE_ATTRIBUTES = ['x', 'y', 'zoom', 'rotation'];

/** The setting of each other attribute. `rotation` is taken, so that setting goes by `rotatable`. */
export const SETTING_ATTRIBUTES = new Map(
  SETTING_NAMES.map((name) => [
    name === 'rotation' ? 'rotatable' : name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
    name,
  ]),
);

const FIELDS = {
  rect: ['x', 'y', 'width', 'height'],
  state: STATE_ATTRIBUTES,
  insets: ['top', 'right', 'bottom', 'left'],
};

/** What is not a number stays text, for the engine to take as a word or to refuse. */
export function parseScalar(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text.trim() : Number(text);
}

export function parseSetting(name: keyof CameraSettings, text: string | null): unknown {
  if (text === null) return undefined;
  const kind = SETTING_KINDS[name];
  if (kind === 'flag') return text !== 'false';
  if (kind === 'scalar') return parseScalar(text);
  const words = text.split(/[\s,]+/).filter(Boolean);
  if (kind === 'words') return words;
  if (words.length !== 4) throw new TypeError(`pinchread: ${name}: must be "${FIELDS[kind].join(' ')}", not "${text}"`);
  return Object.fromEntries(FIELDS[kind].map((field, index) => [field, parseScalar(words[index]!)]));
}
