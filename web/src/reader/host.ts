import { createElement, FILL } from '../dom.js';
import { explain } from '../errors.js';
import { guarded } from '../lifetime.js';
import type { Command, HostRequest } from '../messages/reader.js';
import type { OpenOptions, ReaderOptions, ReaderState } from '../types.js';
import { BUNDLED, INTER, loadFace } from './bundled.js';
import { type Content, plainText } from './content.js';
import { Driver } from './driver.js';
import { instantiate } from './engine.js';
import { FallbackText } from './fallback-text.js';
import { Notebooks } from './notebooks.js';
import { Opener } from './opener.js';
import {
  changedOptions,
  fromEngine,
  initialSize,
  mergeOptions,
  sameContents,
  sizeOption,
  systemOptions,
  toEngine,
} from './options.js';
import { ROOT_STYLE } from './plain-text.js';
import type { Notify } from './reports.js';
import { Store } from './store.js';

const NO_STATE = { t: 0, offset: 0, progress: 0, animating: false, canGoBack: false, autoScroll: 0 };
const NOTHING_CHOSEN = { selection: null, matches: null, chapter: null, camera: null, footnote: null, speech: null };

/** The session's requests, and word that `Notebooks.trouble` has come or gone. */
export type HostEvent = HostRequest | 'trouble_changed';

/** A reader's life: it shows plain DOM text until the engine runs, and again should the engine fail. */
export class ReaderHost {
  readonly canvas = createElement('canvas', { ...FILL, display: 'block', maxWidth: 'none', maxHeight: 'none' });
  readonly ready: Promise<void>;
  readonly #root = createElement('div', ROOT_STYLE);
  readonly #fallback = new FallbackText();
  /** Aborted when the engine is no longer wanted. */
  #running = new AbortController();
  readonly store: Store | undefined;
  readonly opener: Opener = new Opener(this, (content) => this.#show(content));
  /** Undefined while the engine loads, and once it has stopped. */
  driver: Driver | undefined;
  notebooks: Notebooks | undefined;
  options: ReaderOptions;
  readonly #listeners: ((event: HostEvent) => void)[] = [];
  /** The options that have been set while the engine loads. They win over remembered ones. */
  #earlyChanges: ReaderOptions = {};
  #content: Content = { text: '', options: {} };
  /** The calls that wait for the engine. */
  #waiting: ((driver: Driver) => void)[] = [];
  #marksAreDue = false;
  #destroyed = false;

  constructor(container: HTMLElement, options: ReaderOptions) {
    this.options = mergeOptions({}, options);
    this.canvas.setAttribute('aria-hidden', 'true');
    this.#root.setAttribute('role', 'document');
    this.#root.append(this.canvas);
    this.#showFallback();
    container.append(this.#root);

    const { signal } = this.#running;
    if (this.options.remember) {
      this.store = new Store(this.options.remember, (error) => this.notify('onError', error));
      // The text may still be moving when the user leaves.
      document.addEventListener('visibilitychange', () => this.#save(), { signal });
      addEventListener('pagehide', () => this.#save(), { signal });
    }
    this.ready = new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => (this.#destroyed ? resolve() : reject(signal.reason as Error)));
      this.#load().then(resolve, (cause: unknown) => this.#fail('the engine could not start', cause));
    });
    // onError has heard of it, so a program that ignores `ready` needs no second report.
    this.ready.catch(() => undefined);
  }

  /** For what has panels, keys or a voice of its own. */
  listen(listener: (event: HostEvent) => void): void {
    this.#listeners.push(listener);
  }

  async marksRead(): Promise<void> {
    await this.notebooks?.settled();
  }

  openOptions(): OpenOptions {
    return { ...this.#content.options };
  }

  setOptions(changes: ReaderOptions): void {
    if (this.#destroyed) return;
    if ('remember' in changes && changes.remember !== this.options.remember) {
      throw new TypeError('pinchread: remember can be given only when the reader is created');
    }
    const options = mergeOptions(this.options, changes);
    if (this.driver) {
      this.#set(this.driver, options, changes);
      const size = options[sizeOption(options)];
      if (sizeOption(options) in changes) this.driver.run(size === undefined ? 'reset_size' : { set_size: size });
    } else {
      Object.assign(this.#earlyChanges, changes);
    }
    // Choosing a font again is the way to retry its download.
    this.#takeOptions(options, !!changes.font);
  }

  run(command: Command): void {
    this.whenLoaded((driver) => driver.run(command));
  }

  getState(): ReaderState {
    const fontSize = initialSize(this.options);
    const unmarked = { highlights: [], bookmarked: false, minutesLeft: null };
    return this.driver?.getState() ?? { ...NO_STATE, ...NOTHING_CHOSEN, ...unmarked, fontSize, lines: [] };
  }

  whenLoaded(call: (driver: Driver) => void): void {
    if (this.driver) call(this.driver);
    else if (!this.#running.signal.aborted) this.#waiting.push(call);
  }

  destroy(): void {
    this.#save();
    const { store, notebooks } = this;
    if (notebooks) void notebooks.flush().then(() => store?.close());
    else store?.close();
    this.#destroyed = true;
    this.opener.close();
    this.#listeners.length = 0;
    // The reason is given, since the default one has a stack trace, which would keep the driver alive.
    this.#stop('destroyed');
    this.#root.remove();
    this.#content = { text: '', options: {} };
    this.#fallback.setText('');
  }

  async #load(): Promise<void> {
    const { signal } = this.#running;
    const [instance, font] = await Promise.all([instantiate(), loadFace(INTER, 0), this.#recall()]);
    if (signal.aborted) return;
    const driver: Driver = new Driver(instance, font, {
      root: this.#root,
      canvas: this.canvas,
      signal,
      notify: this.notify,
      serve: (request) => this.#serve(driver, request),
      onCrash: (cause) => this.#fail('the engine stopped', cause),
    });
    this.notebooks = new Notebooks(driver, this.store, () => this.#reportTrouble());
    driver.engine.configure({ ...toEngine(this.options), ...systemOptions() });
    // That only echoes the options.
    driver.engine.take_requests();
    this.#restore(driver);
    // The options may change again while their fonts load.
    let chosen: ReaderOptions;
    do await driver.fonts.choose((chosen = this.options));
    while (!sameFonts(chosen, this.options));
    this.#set(driver, this.options, this.#earlyChanges);
    this.#save(driver);
    this.#hand(driver);
    this.#earlyChanges = {};
    const scrolled = this.#fallback.progress();
    if (scrolled > 0) driver.run({ go_to: Math.round(scrolled * driver.engine.text_length()) });
    if (signal.aborted) return;
    const hadFocus = (this.#root.getRootNode() as Document).activeElement === this.#fallback.element;
    this.driver = driver;
    this.#fallback.element.remove();
    this.#fallback.setText('');
    this.#root.style.touchAction = 'none';
    this.#root.tabIndex = 0;
    if (hadFocus) this.#root.focus({ preventScroll: true });
    for (const call of this.#waiting.splice(0)) guarded(() => call(driver));
    driver.start();
    await this.marksRead();
  }

  /** Reads the stored state, and begins to fetch the face that the engine will ask for. */
  async #recall(): Promise<void> {
    await this.store?.refresh();
    const stored = this.store?.font();
    const { font } = { ...this.options, ...fromEngine(stored ? { font: stored } : {}), ...this.#earlyChanges };
    // The engine's own request reports a failure.
    if (font) loadFace(BUNDLED[font], 0).catch(() => undefined);
  }

  /** Gives the engine the options that are `named`. */
  #set(driver: Driver, options: ReaderOptions, named: object): void {
    const set = toEngine(options, named);
    // A setting is remembered even if it stays as it is.
    const isVisible = Object.keys(toEngine(options, changedOptions(this.options, options))).length > 0;
    if (Object.keys(set).length > 0) driver.run({ set }, { isVisible });
  }

  #takeOptions(options: ReaderOptions, choosesFont = false): void {
    const before = this.options;
    this.options = options;
    if (!this.driver) this.#fallback.setOptions(options);
    else if (choosesFont || !sameFonts(before, options)) void this.driver.fonts.choose(options);
  }

  #serve(driver: Driver, request: HostRequest): void {
    if (request === 'marks_changed') {
      this.#reportMarks();
    } else if (typeof request !== 'string' && 'changed' in request) {
      this.#takeOptions(mergeOptions(this.options, { ...fromEngine(request.changed), ...this.#earlyChanges }));
    } else if (typeof request !== 'string' && 'save' in request) {
      const { name } = this.#content.options;
      this.store?.save(driver.engine, request.save);
      if (name && this.driver) this.store?.noteProgress(name, driver.getState().progress);
    } else if (typeof request !== 'string' && 'save_marks' in request) {
      this.notebooks?.save(request.save_marks.key, request.save_marks.update);
    }
    this.#tell(request);
  }

  #tell(event: HostEvent): void {
    for (const listener of this.#listeners) guarded(() => listener(event));
  }

  /** Once for all the changes of a script's loop. */
  #reportMarks(): void {
    if (this.#marksAreDue || !this.options.onMarks) return;
    this.#marksAreDue = true;
    queueMicrotask(() => {
      this.#marksAreDue = false;
      if (this.driver) this.notify('onMarks', this.driver.engine.marks());
    });
  }

  #reportTrouble(): void {
    if (this.notebooks?.trouble) this.notify('onError', this.notebooks.trouble);
    this.#tell('trouble_changed');
  }

  #show(content: Content): void {
    this.#save();
    this.#content = content;
    if (this.driver) this.#hand(this.driver);
    else this.#fallback.setText(plainText(content));
  }

  /** Gives the content to the engine, at its remembered place. */
  #hand(driver: Driver): void {
    driver.show(this.#content);
    this.#content.packed = undefined;
    if (!this.#content.keepsPlace) this.#restore(driver);
    this.notebooks?.follow();
  }

  #restore(driver: Driver): void {
    const states = this.store?.states();
    if (states) driver.change((engine) => engine.restore(states, 'mode' in this.#earlyChanges));
  }

  #save(driver = this.driver): void {
    driver?.engine.save();
    driver?.serveRequests();
  }

  readonly notify: Notify = (name, ...values) => {
    if (this.#destroyed) return;
    const callback = this.options[name] ?? (name === 'onError' ? console.error : undefined);
    if (callback) guarded(() => void Reflect.apply(callback, undefined, values));
  };

  #showFallback(): void {
    this.#root.style.touchAction = '';
    this.#root.tabIndex = -1;
    this.#fallback.setOptions(this.options);
    this.#fallback.setText(plainText(this.#content));
    this.#root.append(this.#fallback.element);
  }

  #stop(reason: unknown): void {
    this.driver = this.notebooks = undefined;
    this.#waiting = [];
    this.#running.abort(reason);
    // Its listeners would keep the driver alive for as long as the user keeps the reader.
    this.#running = new AbortController();
    this.#running.abort(reason);
    // Gives the canvas's buffer back at once.
    this.canvas.width = this.canvas.height = 0;
  }

  #fail(what: string, cause: unknown): void {
    if (this.#running.signal.aborted) return;
    const error = explain(`pinchread: ${what}`, cause);
    this.#stop(error);
    if (!this.#fallback.element.parentNode) this.#showFallback();
    this.notify('onError', error);
  }
}

function sameFonts(a: ReaderOptions, b: ReaderOptions): boolean {
  return a.font === b.font && a.fontFamily === b.fontFamily && sameContents(a.fonts, b.fonts);
}
