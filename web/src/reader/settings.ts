// The options that are remembered, to and from the `Settings` of the engine's saved state.

import type { ReaderOptions, Theme } from '../types.js';
import { DEFAULTS, snakeCase } from './options.js';

const ALIKE = ['lineHeight', 'padding', 'measure', 'justify', 'hyphenate', 'sizeLocked'] as const;

/** Null for what the user has never set. */
export type Settings = Record<string, string | number | boolean | null>;

/** A return to the default is stored as that value, since a setting can't be taken back. */
export function settingsIn(changes: ReaderOptions): Settings {
  const settings: Settings = {};
  for (const name of ALIKE) if (name in changes) settings[snakeCase(name)] = changes[name] ?? DEFAULTS[name];
  if ('fontFamily' in changes) settings.font = changes.fontFamily ?? '';
  if ('theme' in changes) {
    settings.follows_system = changes.theme === 'system';
    settings.theme = changes.theme === 'system' ? null : (changes.theme ?? 'dark');
  }
  return settings;
}

export function optionsIn(settings: Settings): ReaderOptions {
  const set = ALIKE.map((name) => [name, settings[snakeCase(name)]]).filter(([, value]) => value !== null);
  const options = Object.fromEntries(set) as ReaderOptions;
  if (typeof settings.font === 'string') options.fontFamily = settings.font || undefined;
  if (settings.follows_system) options.theme = 'system';
  else if (settings.theme) options.theme = settings.theme as Theme;
  return options;
}
