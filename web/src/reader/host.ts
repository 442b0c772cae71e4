import type { OpenOptions, ReaderOptions, ReaderState } from '../types.js';
import { type Content, copyFile, parse, type Source } from './content.js';
import { createElement, FILL } from './dom.js';
import { instantiate, readDocument } from './engine.js';
import { explain } from './errors.js';
import { FallbackText } from './fallback-text.js';
import { loadInter } from './inter.js';
import { Memory } from './memory.js';
import { initialSize, mergeOptions, sameContents, sizeOption } from './options.js';
import { type Notify, Session } from './session.js';

const NO_STATE = { t: 0, offset: 0, progress: 0, animating: false, canGoBack: false, autoScroll: 0 };
const NOTHING_CHOSEN = { selection: null, matches: null, chapter: null, camera: null };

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
  #running = new AbortController();
  readonly memory: Memory | undefined;
  /** Undefined while the engine loads, and once it has stopped. */
  session: Session | undefined;
  options: ReaderOptions;
  #content: Content = { text: '', options: {} };
  /** The name and size of the open file. */
  #fileKey: string | undefined;
  /** The calls that wait for the engine. */
  #waiting: ((session: Session) => void)[] = [];
  /** Counts the texts asked for, so that a slow file doesn't replace a later one. */
  #requested = 0;
  #shown = 0;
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
      this.memory = new Memory(this.options.remember, (error) => this.#notify('onError', error));
      // The text may still be moving when the user leaves.
      document.addEventListener('visibilitychange', () => this.#save(), { signal });
    }
    this.ready = new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => (this.#destroyed ? resolve() : reject(signal.reason as Error)));
      this.#load().then(resolve, (cause: unknown) => this.#fail('the engine could not start', cause));
    });
    // onError has heard of it, so a program that ignores `ready` needs no second report.
    this.ready.catch(() => undefined);
  }

  setText(text: string): void {
    this.#show({ text, options: { format: 'text' } }, ++this.#requested);
  }

  async open(source: Source, options?: OpenOptions): Promise<void> {
    const request = ++this.#requested;
    const [file] = await Promise.all([copyFile(source, options?.name), this.memory?.refresh()]);
    const content = await parse(file, options ?? (await this.memory?.optionsFor(file)) ?? {});
    const key = file.name ? `${file.size} ${file.name}` : undefined;
    this.#show({ ...content, keepsPlace: !!this.session && !!key && key === this.#fileKey }, request, key);
    // Without the engine the file is open all the same, as plain text.
    await this.ready.catch(() => undefined);
    if (!this.memory || !this.session || !key || request !== this.#shown) return;
    const { title } = readDocument(this.session.engine);
    await this.memory.keepFile(file, { title, progress: this.getState().progress, options: content.options });
  }

  openOptions(): OpenOptions {
    return { ...this.#content.options };
  }

  setOptions(changes: ReaderOptions): void {
    if (this.#destroyed) return;
    if ('remember' in changes && changes.remember !== this.options.remember) {
      throw new TypeError('pinchread: remember can be given only when the reader is created');
    }
    this.#applyOptions(changes, this.session);
    this.memory?.noteChanges(changes);
  }

  getState(): ReaderState {
    const fontSize = initialSize(this.options);
    return this.session?.getState() ?? { ...NO_STATE, ...NOTHING_CHOSEN, fontSize, lines: [] };
  }

  whenLoaded(call: (session: Session) => void): void {
    if (this.session) call(this.session);
    else if (!this.#running.signal.aborted) this.#waiting.push(call);
  }

  destroy(): void {
    this.#save();
    this.memory?.close();
    this.#destroyed = true;
    // The reason is given, since the default one has a stack trace, which would keep the session alive.
    this.#stop('destroyed');
    this.#root.remove();
    this.#content = { text: '', options: {} };
    this.#fallback.setText('');
  }

  async #load(): Promise<void> {
    const { signal } = this.#running;
    const [instance, font] = await Promise.all([instantiate(), loadInter(0), this.memory?.refresh()]);
    if (signal.aborted) return;
    const session = new Session(instance, font, {
      root: this.#root,
      canvas: this.canvas,
      signal,
      notify: this.#notify,
      onCrash: (cause) => this.#fail('the engine stopped', cause),
    });
    if (this.memory) this.#applyOptions(this.memory.recall(session.engine), undefined);
    // The options may change again while their fonts load.
    let chosen: ReaderOptions;
    do await session.fonts.choose((chosen = this.options));
    while (!sameFonts(chosen, this.options));

    session.setOptions(this.options);
    this.#hand(session);
    const scrolled = this.#fallback.progress();
    if (scrolled > 0) session.act((engine) => engine.goTo(Math.round(scrolled * engine.textLength())));
    if (signal.aborted) return;
    const hadFocus = (this.#root.getRootNode() as Document).activeElement === this.#fallback.element;
    this.session = session;
    this.#fallback.element.remove();
    this.#fallback.setText('');
    this.#root.style.touchAction = 'none';
    this.#root.tabIndex = 0;
    if (hadFocus) this.#root.focus({ preventScroll: true });
    for (const call of this.#waiting.splice(0)) isolate(() => call(session));
    session.start();
  }

  #applyOptions(changes: ReaderOptions, session: Session | undefined): void {
    const before = this.options;
    const options = mergeOptions(before, changes);
    session?.setOptions(options, sizeOption(options) in changes);
    this.options = options;
    if (!session) this.#fallback.setOptions(options);
    else if (!sameFonts(before, options)) void session.fonts.choose(options);
  }

  #show(content: Content, request: number, fileKey?: string): void {
    if (this.#destroyed || request < this.#shown) return;
    this.#save();
    this.#shown = request;
    this.#content = content;
    this.#fileKey = fileKey;
    if (this.session) this.#hand(this.session);
    else this.#fallback.setText(content.text);
  }

  /** Gives the content to the engine, at its remembered place. */
  #hand(session: Session): void {
    const { memory } = this;
    session.show(this.#content);
    this.#content.packed = undefined;
    if (!memory || this.#content.keepsPlace || this.#running.signal.aborted) return;
    this.#applyOptions(memory.recall(session.engine), session);
    session.act((engine) => memory.restore(engine));
  }

  #save(state?: ReaderState): void {
    const { session, options } = this;
    if (session) this.memory?.save(session.engine, state ?? session.getState(), options, this.#content.options.name);
  }

  readonly #notify: Notify = (name, ...values) => {
    if (this.#destroyed) return;
    if (name === 'onChange') this.#save(values[0] as ReaderState);
    const callback = this.options[name] ?? (name === 'onError' ? console.error : undefined);
    if (callback) isolate(() => void Reflect.apply(callback, undefined, values));
  };

  #showFallback(): void {
    this.#root.style.touchAction = '';
    this.#root.tabIndex = -1;
    this.#fallback.setOptions(this.options);
    this.#fallback.setText(this.#content.text);
    this.#root.append(this.#fallback.element);
  }

  #stop(reason: unknown): void {
    this.session = undefined;
    this.#waiting = [];
    this.#running.abort(reason);
    // Its listeners would keep the session alive for as long as the user keeps the reader.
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
    this.#notify('onError', error);
  }
}

function sameFonts(a: ReaderOptions, b: ReaderOptions): boolean {
  return a.fontFamily === b.fontFamily && sameContents(a.fonts, b.fonts);
}

/** Runs the user's code. What it throws is the page's error, and must not stop the reader. */
function isolate(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    reportError(error);
  }
}
