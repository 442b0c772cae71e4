import type { ReaderOptions, ReaderState } from '../types.js';
import { decode } from './decode.js';
import { createElement, FILL } from './dom.js';
import { instantiate } from './engine.js';
import { explain } from './errors.js';
import { FallbackText } from './fallback-text.js';
import { loadInter } from './inter.js';
import { mergeOptions, sameContents, sizeOption, withDefaults } from './options.js';
import { Session } from './session.js';

/** A reader's life: it shows plain DOM text until the engine runs, and again should the engine fail. */
export class ReaderHost {
  readonly canvas = createElement('canvas', { ...FILL, display: 'block', maxWidth: 'none', maxHeight: 'none' });
  readonly ready: Promise<void>;
  readonly #root = createElement('div', {
    position: 'relative',
    width: '100%',
    height: '100%',
    // Some height even in a container that has none of its own, or only a least one.
    minHeight: 'inherit',
    containIntrinsicSize: '300px 150px',
    contain: 'strict',
    isolation: 'isolate',
    writingMode: 'horizontal-tb',
    outlineOffset: '-2px',
  });
  readonly #fallback = new FallbackText();
  /** Aborted when the engine is no longer wanted. */
  readonly #running = new AbortController();
  #session: Session | undefined;
  #options: ReaderOptions;
  #text = '';
  /** Counts the texts asked for, so that a slow file doesn't replace a later one. */
  #requested = 0;
  #shown = 0;
  #destroyed = false;

  constructor(container: HTMLElement, options: ReaderOptions) {
    this.#options = mergeOptions({}, options);
    this.canvas.setAttribute('aria-hidden', 'true');
    this.#root.setAttribute('role', 'document');
    this.#root.append(this.canvas);
    this.#showFallback();
    container.append(this.#root);

    const { signal } = this.#running;
    this.ready = new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => (this.#destroyed ? resolve() : reject(signal.reason as Error)));
      this.#load().then(resolve, (cause: unknown) => this.#fail('the engine could not start', cause));
    });
    // onError has heard of it, so a program that ignores `ready` needs no second report.
    this.ready.catch(() => undefined);
  }

  setText(text: string): void {
    if (typeof text !== 'string') throw new TypeError('pinchread: setText takes a string');
    this.#show(text, ++this.#requested);
  }

  async open(source: Blob | ArrayBuffer | ArrayBufferView): Promise<void> {
    const request = ++this.#requested;
    this.#show(await decode(source), request);
    // Without the engine the file is open all the same, as plain text.
    await this.ready.catch(() => undefined);
  }

  setOptions(changes: ReaderOptions): void {
    if (this.#destroyed) return;
    const before = this.#options;
    const options = mergeOptions(before, changes);
    this.#session?.setOptions(options, sizeOption(options) in changes);
    this.#options = options;
    if (!this.#session) this.#fallback.setOptions(options);
    else if (!sameFonts(before, options)) void this.#session.fonts.choose(options);
  }

  getState(): ReaderState {
    const fontSize = withDefaults(this.#options).size;
    return (
      this.#session?.getState() ?? {
        t: 0,
        fontSize,
        offset: 0,
        progress: 0,
        animating: false,
        selection: null,
        lines: [],
      }
    );
  }

  resize(): void {
    this.#session?.resize();
  }

  destroy(): void {
    this.#destroyed = true;
    // The reason is given, since the default one has a stack trace, which would keep the session alive.
    this.#stop('destroyed');
    this.#root.remove();
    this.#text = '';
    this.#fallback.setText('');
  }

  async #load(): Promise<void> {
    const { signal } = this.#running;
    const [instance, font] = await Promise.all([instantiate(), loadInter(0)]);
    if (signal.aborted) return;
    const session = new Session(instance, font, {
      root: this.#root,
      canvas: this.canvas,
      signal,
      onZoom: (fontSize, edgeFontSize) => isolate(() => this.#options.onZoom?.(fontSize, edgeFontSize)),
      onRest: (state) => isolate(() => this.#options.onRest?.(state)),
      onFontError: (error) => this.#report(error),
      onCrash: (cause) => this.#fail('the engine stopped', cause),
    });
    // The options may change again while their fonts load.
    let chosen: ReaderOptions;
    do await session.fonts.choose((chosen = this.#options));
    while (!sameFonts(chosen, this.#options));
    if (signal.aborted) return;

    session.setOptions(this.#options);
    session.setText(this.#text);
    if (signal.aborted) return;
    const progress = this.#fallback.progress();
    const hadFocus = (this.#root.getRootNode() as Document).activeElement === this.#fallback.element;
    this.#session = session;
    this.#fallback.element.remove();
    this.#fallback.setText('');
    this.#root.style.touchAction = 'none';
    this.#root.tabIndex = 0;
    if (hadFocus) this.#root.focus({ preventScroll: true });
    session.start(progress);
  }

  #show(text: string, request: number): void {
    if (this.#destroyed || request < this.#shown) return;
    this.#shown = request;
    this.#text = text;
    (this.#session ?? this.#fallback).setText(text);
  }

  #showFallback(): void {
    this.#root.style.touchAction = '';
    this.#root.tabIndex = -1;
    this.#fallback.setOptions(this.#options);
    this.#fallback.setText(this.#text);
    this.#root.append(this.#fallback.element);
  }

  #stop(reason: unknown): void {
    this.#session = undefined;
    this.#running.abort(reason);
    // Gives the canvas's buffer back at once.
    this.canvas.width = this.canvas.height = 0;
  }

  #fail(what: string, cause: unknown): void {
    if (this.#running.signal.aborted) return;
    const error = explain(`pinchread: ${what}`, cause);
    this.#stop(error);
    if (!this.#fallback.element.parentNode) this.#showFallback();
    this.#report(error);
  }

  #report(error: Error): void {
    isolate(() => (this.#options.onError ?? console.error)(error));
  }
}

function sameFonts(a: ReaderOptions, b: ReaderOptions): boolean {
  return a.fontFamily === b.fontFamily && sameContents(a.fonts, b.fonts);
}

/** Runs the user's callback. What it throws is the page's error, and must not stop the reader. */
function isolate(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    reportError(error);
  }
}
