import type { ReaderOptions, Theme } from '../types.js';
import { engineColor } from './color.js';

type Kind = 'number' | 'string' | 'boolean' | 'function' | 'object' | 'array';

/** The type of each option. Ranges are the engine's to check. */
export const OPTION_KINDS = {
  mode: 'string',
  fontSize: 'number',
  centerFontSize: 'number',
  edgeFontSize: 'number',
  minFontSize: 'number',
  maxFontSize: 'number',
  sizeLocked: 'boolean',
  gain: 'string',
  rewrap: 'string',
  anchor: 'string',
  morphRadius: 'number',
  edgeOpacity: 'number',
  evenSpacing: 'boolean',
  falloff: 'string',
  focusHeight: 'number',
  lensRadius: 'number',
  maxScale: 'number',
  fontFamily: 'string',
  fonts: 'array',
  hyphenate: 'boolean',
  justify: 'boolean',
  language: 'string',
  lineHeight: 'number',
  padding: 'number',
  insets: 'object',
  measure: 'number',
  theme: 'string',
  background: 'string',
  color: 'string',
  friction: 'number',
  remember: 'string',
  onZoom: 'function',
  onLens: 'function',
  onChange: 'function',
  onInput: 'function',
  onFrame: 'function',
  onError: 'function',
} as const satisfies Record<keyof ReaderOptions, Kind>;

export const OPTION_NAMES = Object.keys(OPTION_KINDS) as (keyof ReaderOptions)[];

/** Lays `changes` over `options`, or throws if one has the wrong type. Unknown names are ignored. */
export function mergeOptions(options: ReaderOptions, changes: ReaderOptions): ReaderOptions {
  const merged: Record<string, unknown> = { ...options };
  for (const name of OPTION_NAMES.filter((name) => name in changes)) {
    const value = changes[name] ?? undefined;
    const kind = OPTION_KINDS[name];
    // NaN and Infinity would reach the engine as JSON's null.
    const valid = kind === 'number' ? Number.isFinite(value) : kind === (Array.isArray(value) ? 'array' : typeof value);
    if (value !== undefined && !valid) {
      throw new TypeError(`pinchread: ${name} must be ${kind === 'number' ? 'a finite number' : `of type ${kind}`}`);
    }
    merged[name] = value;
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

/** The defaults that are needed before the engine has loaded, or without it, or to be stored. */
export const DEFAULTS = {
  fontSize: 18,
  centerFontSize: 26,
  lineHeight: 1.57,
  padding: 28,
  measure: 0,
  justify: false,
  hyphenate: true,
  sizeLocked: false,
} satisfies ReaderOptions;

export function initialSize(options: ReaderOptions): number {
  return options[sizeOption(options)] ?? DEFAULTS[sizeOption(options)];
}

export const PREFERS_LIGHT = '(prefers-color-scheme: light)';
export const PREFERS_CALM = '(prefers-reduced-motion: reduce)';

export function shownTheme({ theme = 'dark' }: ReaderOptions): Exclude<Theme, 'system'> {
  if (theme !== 'system') return theme;
  return matchMedia(PREFERS_LIGHT).matches ? 'light' : 'dark';
}

const HOST_OPTIONS = ['centerFontSize', 'fontFamily', 'fonts', 'remember'];

export function engineOptions(options: ReaderOptions): string {
  const { top = 0, right = 0, bottom = 0, left = 0 } = options.insets ?? {};
  const names = OPTION_NAMES.filter((name) => OPTION_KINDS[name] !== 'function' && !HOST_OPTIONS.includes(name));
  return JSON.stringify({
    ...Object.fromEntries(names.map((name) => [snakeCase(name), options[name]])),
    font_size: options[sizeOption(options)],
    insets: { top, right, bottom, left },
    measure: options.measure ?? DEFAULTS.measure,
    background: engineColor('background', options.background),
    color: engineColor('color', options.color),
    theme: shownTheme(options),
    reduced_motion: matchMedia(PREFERS_CALM).matches,
    // The DOM text is what gets selected.
    selectable: false,
  });
}

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/** Rewrites the engine's name at the start of a message as ours. */
export function withOurName(message: string): string {
  return message.replace(/^\w+:/, (name) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()));
}
