import type { TraceEvent } from '../dom-input.js';
import type { ReaderOptions, ReaderState } from '../types.js';
import { type Engine, type EngineInstance, readState } from './engine.js';
import { Fonts } from './fonts.js';
import { forwardInput } from './input.js';
import { engineOptions, sizeOption, withOurNames } from './options.js';
import { Surface } from './surface.js';
import { TextLayer } from './text-layer.js';

/** The pause (ms) that counts as rest. It bridges the gaps between a trackpad's events. */
const REST_DELAY = 80;

/** Where a session runs, and whom it tells. */
export interface SessionSite {
  root: HTMLElement;
  canvas: HTMLCanvasElement;
  /** Ends the session. */
  signal: AbortSignal;
  onZoom(fontSize: number, edgeFontSize: number): void;
  onRest(state: ReaderState): void;
  onFontError(error: Error): void;
  /** The engine broke, and can't be called again. */
  onCrash(cause: unknown): void;
}

/** A loaded engine joined to the page: events go in, and frames and DOM text come out. */
export class Session {
  readonly fonts: Fonts;
  readonly #engine: Engine;
  readonly #memory: WebAssembly.Memory;
  readonly #site: SessionSite;
  readonly #surface: Surface;
  readonly #layer: TextLayer;
  readonly #reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  #options: ReaderOptions = {};
  #started = false;
  #frameRequest = 0;
  #restTimer = 0;
  #layerIsStale = true;
  #reportedSize = 0;

  constructor(instance: EngineInstance, font: Uint8Array, site: SessionSite) {
    const { signal } = site;
    this.#site = site;
    this.#memory = instance.memory;
    this.fonts = new Fonts(instance, font, signal, {
      onChange: () => this.#invalidate(),
      onError: (error) => site.onFontError(error),
    });
    this.#engine = this.fonts.engine;
    this.#surface = new Surface(site.canvas, signal, () => this.#onResize());
    this.#layer = new TextLayer(
      {
        goTo: (offset) => this.#jump(() => this.#engine.goTo(offset)),
        scrollBy: (dy) =>
          this.#jump(() => this.#send({ t: performance.now(), type: 'wheel', x: 0, y: 0, dy, unit: 'pixel' })),
      },
      signal,
    );
    this.#reducedMotion.addEventListener('change', () => this.setOptions(this.#options), { signal });
    signal.addEventListener('abort', () => {
      cancelAnimationFrame(this.#frameRequest);
      clearTimeout(this.#restTimer);
      this.#layer.element.remove();
    });
  }

  /** Paints the first frame, `progress` of the way through the text, and begins to take input. */
  start(progress: number): void {
    const { root, signal } = this.#site;
    root.append(this.#layer.element);
    forwardInput(root, signal, (event) => this.#send(event));
    this.#surface.measure();
    this.#started = true;
    this.#jump(() => progress > 0 && this.#engine.goTo(Math.round(progress * this.#engine.textLength())));
  }

  /** With `resetSize`, the size in `options` replaces the one that the user has pinched to. */
  setOptions(options: ReaderOptions, resetSize = false): void {
    const apply = (changes: ReaderOptions): void =>
      this.#engine.setOptions(engineOptions({ ...options, ...changes }, this.#reducedMotion.matches));
    try {
      apply({});
      if (resetSize) {
        // The engine takes up a size only when it differs from the last one given.
        apply({ [sizeOption(options)]: this.#engine.fontSize() });
        apply({});
      }
    } catch (cause) {
      throw new RangeError(`pinchread: ${withOurNames((cause as Error).message)}`, { cause });
    }
    this.#options = options;
    this.#reportedSize = this.#engine.fontSize();
    this.#invalidate();
  }

  setText(text: string): void {
    this.#guard(() => this.#engine.setText(text));
    this.#layer.clear();
    this.#invalidate();
  }

  getState(): ReaderState {
    return readState(this.#engine);
  }

  resize(): void {
    this.#surface.measure();
  }

  #send(event: TraceEvent): boolean {
    // JSON has no NaN or Infinity.
    if (Object.values(event).some((value) => typeof value === 'number' && !Number.isFinite(value))) return false;
    const used = this.#guard(() => {
      const used = this.#engine.handle(JSON.stringify(event));
      this.#schedule();
      return used;
    });
    return used ?? false;
  }

  #onResize(): void {
    if (!this.#surface.size) return;
    const { width, height, scale } = this.#surface.size;
    this.#send({ t: performance.now(), type: 'resize', width, height, scale });
    this.#markLayerStale();
    // At once, or the browser would show the old frame stretched.
    this.#frame(performance.now());
  }

  /** Makes a move, and brings both the canvas and the DOM text up to date before returning. */
  #jump(move: () => unknown): void {
    this.#guard(move);
    this.#markLayerStale();
    this.#frame(performance.now());
    this.#rest();
  }

  #invalidate(): void {
    this.#markLayerStale();
    this.#requestFrame();
  }

  #markLayerStale(): void {
    if (!this.#layerIsStale) this.#layer.setStale(true);
    this.#layerIsStale = true;
  }

  #isShown(): boolean {
    return this.#started && !!this.#surface.size && !this.#site.signal.aborted;
  }

  #requestFrame(): void {
    if (this.#frameRequest || !this.#isShown()) return;
    this.#frameRequest = requestAnimationFrame((time) => {
      this.#frameRequest = 0;
      this.#frame(time);
    });
  }

  #schedule(): void {
    if (this.#engine.needsFrame()) this.#requestFrame();
    if (this.#layerIsStale && !this.#restTimer && !this.#engine.isMoving()) {
      this.#restTimer = setTimeout(() => this.#rest(), REST_DELAY);
    }
  }

  #cancelRest(): void {
    clearTimeout(this.#restTimer);
    this.#restTimer = 0;
  }

  #frame(time: number): void {
    const { size } = this.#surface;
    if (!size || !this.#isShown()) return;
    const engine = this.#engine;
    const fontSize = this.#guard(() => {
      const wasMoving = engine.isMoving();
      if (engine.frame(time, size.pixelWidth, size.pixelHeight)) {
        this.#surface.present(this.#memory, engine.pixels() >>> 0, size);
        if (wasMoving) {
          this.#markLayerStale();
          this.#cancelRest();
        }
      }
      this.fonts.fetchWanted();
      this.#schedule();
      return engine.fontSize();
    });
    if (fontSize === undefined || fontSize === this.#reportedSize) return;
    this.#reportedSize = fontSize;
    this.#site.onZoom(fontSize, sizeOption(this.#options) === 'fontSize' ? fontSize : engine.edgeFontSize());
  }

  #rest(): void {
    this.#cancelRest();
    const { size } = this.#surface;
    if (!size || !this.#isShown() || this.#engine.isMoving()) return;
    const state = this.#guard(() => {
      const state = this.getState();
      this.#layer.sync(this.#engine, state, { ...size, hostText: this.fonts.hostText });
      return state;
    });
    this.#layerIsStale = false;
    if (state) this.#site.onRest(state);
  }

  /** An exception that passes through wasm leaves the engine in no state to go on. */
  #guard<T>(work: () => T): T | undefined {
    if (this.#site.signal.aborted) return undefined;
    try {
      return work();
    } catch (cause) {
      this.#site.onCrash(cause);
      return undefined;
    }
  }
}
