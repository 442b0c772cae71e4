import type { ReaderOptions } from '../types.js';

type Kind = 'number' | 'string' | 'boolean' | 'function' | 'object' | 'array';

/** The type of each option. Ranges are the engine's to check. */
export const OPTION_KINDS = {
  mode: 'string',
  fontSize: 'number',
  centerFontSize: 'number',
  edgeFontSize: 'number',
  minFontSize: 'number',
  maxFontSize: 'number',
  morphRadius: 'number',
  edgeOpacity: 'number',
  evenSpacing: 'boolean',
  fontFamily: 'string',
  fonts: 'array',
  lineHeight: 'number',
  padding: 'number',
  insets: 'object',
  measure: 'number',
  background: 'string',
  color: 'string',
  friction: 'number',
  onZoom: 'function',
  onRest: 'function',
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
export function sizeOption({ mode = 'type' }: ReaderOptions): 'fontSize' | 'centerFontSize' {
  return mode === 'type' ? 'fontSize' : 'centerFontSize';
}

/** The defaults that are needed before the engine has loaded, or without it. */
export function withDefaults(options: ReaderOptions): Record<'size' | 'lineHeight' | 'padding', number> & {
  background: string;
} {
  const { fontSize = 18, centerFontSize = 26, lineHeight = 1.57, padding = 28, background = '#0a0a0a' } = options;
  return { size: { fontSize, centerFontSize }[sizeOption(options)], lineHeight, padding, background };
}

export function engineOptions(options: ReaderOptions, reducedMotion: boolean): string {
  const { top = 0, right = 0, bottom = 0, left = 0 } = options.insets ?? {};
  return JSON.stringify({
    mode: options.mode,
    font_size: options[sizeOption(options)],
    edge_font_size: options.edgeFontSize,
    min_font_size: options.minFontSize,
    max_font_size: options.maxFontSize,
    morph_radius: options.morphRadius,
    edge_opacity: options.edgeOpacity,
    even_spacing: options.evenSpacing,
    line_height: options.lineHeight,
    padding: options.padding,
    insets: { top, right, bottom, left },
    measure: options.measure ?? 0,
    background: options.background,
    color: options.color,
    friction: options.friction,
    reduced_motion: reducedMotion,
  });
}

/** Rewrites the engine's option names in a message as ours. */
export function withOurNames(message: string): string {
  return message.replace(/\b[a-z]+(?:_[a-z]+)+\b/g, (name) => name.replace(/_(.)/g, (_, c: string) => c.toUpperCase()));
}
