import { DEFAULTS } from '../messages/tables.js';
import type { ReaderOptions, Theme } from '../types.js';
import { BUNDLED, FONTS } from './bundled.js';
import { engineColor } from './color.js';

type Kind = 'number' | 'string' | 'boolean' | 'function' | 'object' | 'array';

const settingKinds = Object.entries(DEFAULTS).map(([name, value]) => [name, typeof value]);

/** The type of each option. Ranges are the engine's to check. */
export const OPTION_KINDS = {
  ...(Object.fromEntries(settingKinds) as Record<keyof typeof DEFAULTS, Kind>),
  mode: 'string',
  edgeFontSize: 'number',
  minFontSize: 'number',
  maxFontSize: 'number',
  gain: 'string',
  rewrap: 'string',
  anchor: 'string',
  morphRadius: 'number',
  edgeOpacity: 'number',
  evenSpacing: 'boolean',
  falloff: 'string',
  fisheyeAlign: 'string',
  breaks: 'string',
  focusHeight: 'number',
  lensRadius: 'number',
  maxScale: 'number',
  font: 'string',
  fontFamily: 'string',
  fonts: 'array',
  language: 'string',
  insets: 'object',
  theme: 'string',
  background: 'string',
  color: 'string',
  friction: 'number',
  speechRate: 'number',
  footnoteSheets: 'boolean',
  remember: 'string',
  onZoom: 'function',
  onLens: 'function',
  onChange: 'function',
  onInput: 'function',
  onFrame: 'function',
  onMarks: 'function',
  onError: 'function',
} as const satisfies Record<keyof ReaderOptions, Kind>;

export const OPTION_NAMES = Object.keys(OPTION_KINDS) as (keyof ReaderOptions)[];

/** Lays `changes` over `options`, or throws if one has the wrong type. Unknown names are ignored. */
export function mergeOptions(options: ReaderOptions, changes: ReaderOptions): ReaderOptions {
  const merged: Record<string, unknown> = { ...options };
  for (const name of OPTION_NAMES.filter((name) => name in changes)) {
    const value = changes[name] ?? undefined;
    const kind = OPTION_KINDS[name];
    const valid = kind === 'number' ? Number.isFinite(value) : kind === (Array.isArray(value) ? 'array' : typeof value);
    if (value !== undefined && !valid) {
      throw new TypeError(`pinchread: ${name} must be ${kind === 'number' ? 'a finite number' : `of type ${kind}`}`);
    }
    merged[name] = value;
  }
  if (!FONTS.includes(changes.font ?? 'sans')) {
    throw new RangeError(`pinchread: font must be one of ${FONTS.join(', ')}; other families go in fontFamily`);
  }
  return merged;
}

/** The options that differ, where an array or object written inline counts as its contents. */
export function changedOptions(before: ReaderOptions, after: ReaderOptions): ReaderOptions {
  const changed = OPTION_NAMES.filter((name) => !sameContents(before[name], after[name]));
  return Object.fromEntries(changed.map((name) => [name, after[name]]));
}

export function sameContents(a: unknown, b: unknown): boolean {
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return Object.is(a, b);
  const [left, right] = [Object.entries(a).flat(), Object.entries(b).flat()].map((values) =>
    values.map((value: unknown) => (value instanceof URL ? value.href : value)),
  ) as [unknown[], unknown[]];
  return left.length === right.length && left.every((value, index) => Object.is(value, right[index]));
}

/** The option that sets the size in the current mode. */
export function sizeOption({ mode }: ReaderOptions): 'fontSize' | 'centerFontSize' {
  return mode === 'morph' || mode === 'pinch-morph' ? 'centerFontSize' : 'fontSize';
}

export function initialSize(options: ReaderOptions): number {
  return options[sizeOption(options)] ?? DEFAULTS[sizeOption(options)];
}

export const PREFERS_LIGHT = '(prefers-color-scheme: light)';
export const PREFERS_CALM = '(prefers-reduced-motion: reduce)';

export function shownTheme({ theme = 'dark' }: ReaderOptions): Exclude<Theme, 'system'> {
  if (theme !== 'system') return theme;
  return matchMedia(PREFERS_LIGHT).matches ? 'light' : 'dark';
}

/** Options as src/app/options.rs names them, where null stands for the default. */
export type EngineOptions = Record<string, unknown>;

/** Those that follow from running in this browser. */
export function systemOptions(): EngineOptions {
  const [system_theme, reduced_motion] = [shownTheme({ theme: 'system' }), matchMedia(PREFERS_CALM).matches];
  // The DOM text is what gets selected.
  return { system_theme, reduced_motion, selectable: false };
}

/** The engine's part of the options that are `named`. */
export function toEngine(options: ReaderOptions, named: object = OPTION_KINDS): EngineOptions {
  const { top = 0, right = 0, bottom = 0, left = 0 } = options.insets ?? {};
  const values = {
    ...options,
    // The engine has one setting for both. A bundled font goes by its alias, since `serif` is a CSS family too.
    font: options.font ? BUNDLED[options.font].alias : options.fontFamily,
    insets: { top, right, bottom, left },
    measure: options.measure ?? 0,
    background: engineColor('background', options.background),
    color: engineColor('color', options.color),
  };
  const names = OPTION_NAMES.filter((name) => name in named && !/^(on[A-Z].*|fonts|remember)$/.test(name));
  const merged = names.map((name) => (name === 'fontFamily' ? 'font' : name));
  return Object.fromEntries(merged.map((name) => [snakeCase(name), values[name] ?? null]));
}

export function fromEngine(options: EngineOptions): ReaderOptions {
  const named = Object.fromEntries(Object.entries(options).map(([name, value]) => [camelCase(name), value]));
  if ('font' in options) {
    named.font = FONTS.find((font) => BUNDLED[font].alias === options.font);
    if (!named.font) named.fontFamily = options.font || undefined;
  }
  return named;
}

function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

export function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}
