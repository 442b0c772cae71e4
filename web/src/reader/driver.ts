import type { TraceEvent } from '../dom-input.js';
import { isBadInput } from '../errors.js';
import { onNextFrame } from '../lifetime.js';
import type { Command, HostRequest } from '../messages/reader.js';
import type { OpenOptions, ReaderOptions, ReaderState, TextRange, TraceCommand } from '../types.js';
import { IdleLoop, nextTask } from '../waiting.js';
import { type Content, engineOpenOptions } from './content.js';
import type { Engine, EngineInstance } from './engine.js';
import { Fonts } from './fonts.js';
import { Images } from './images.js';
import { forwardInput, isFingerMove } from './input.js';
import { PREFERS_CALM, PREFERS_LIGHT, systemOptions } from './options.js';
import { Presenter } from './presenter.js';
import { Recorder } from './recorder.js';
import { Surface } from './surface.js';
import { TextLayer } from './text-layer.js';

/** The pause (ms) that counts as rest. It bridges the gaps between a trackpad's events. */
const REST_DELAY = 80;
/** Text that scrolls by itself never rests, so its state is reported this often (ms). */
const AUTO_SCROLL_REPORTS = 500;

type Callback = 'onZoom' | 'onLens' | 'onChange' | 'onInput' | 'onFrame' | 'onError';
export type Notify = <Name extends Callback>(name: Name, ...values: Parameters<Required<ReaderOptions>[Name]>) => void;

/** Where a driver runs, and whom it tells. */
export interface Site {
  root: HTMLElement;
  canvas: HTMLCanvasElement;
  /** Ends it. */
  signal: AbortSignal;
  notify: Notify;
  serve(request: HostRequest): void;
  /** The engine broke, and can't be called again. */
  onCrash(cause: unknown): void;
}

/** Drives a loaded engine from the page: events and commands go in, and frames and DOM text come out. */
export class Driver {
  readonly fonts: Fonts;
  /** To read from. Changes go through `run` and `send`. */
  readonly engine: Engine;
  readonly #site: Site;
  readonly #surface: Surface;
  readonly #presenter: Presenter;
  readonly #layer: TextLayer;
  readonly #images: Images;
  /** Prepares for the next gesture, and then fetches the faces that the text around the view calls for. */
  readonly #idle = new IdleLoop(() => this.#guard(() => this.#presenter.prepareMore() || this.fonts.fetchWanted()));
  #recorder: Recorder | undefined;
  #started = false;
  readonly #requestFrame: () => void;
  #restTimer = 0;
  #awaitsLayout = false;
  #layerIsStale = true;
  #revision = NaN;
  readonly #reported = { size: 0, lens: 0, time: 0 };

  constructor(instance: EngineInstance, font: Uint8Array, site: Site) {
    const { signal } = site;
    this.#site = site;
    const requestFrame = onNextFrame(signal, (time) => this.#awaitsLayout || this.#frame(time));
    this.#requestFrame = () => {
      this.#idle.pause();
      if (this.#isShown()) requestFrame();
    };
    this.fonts = new Fonts(instance, font, signal, {
      onChange: () => this.#invalidate(),
      onError: (error) => site.notify('onError', error),
    });
    const engine = (this.engine = this.fonts.engine);
    this.#surface = new Surface(site.canvas, signal, () => this.#onResize());
    this.#presenter = new Presenter(engine, instance.memory, this.#surface, signal);
    this.#images = new Images(engine, (...image) => {
      this.#guard(() => engine.supply_image(...image));
      this.#requestFrame();
    });
    const navigation = {
      goTo: (offset: number) => this.#atOnce(() => this.run({ go_to: offset })),
      followLink: (offset: number) => {
        site.root.focus({ preventScroll: true });
        this.#atOnce(() => this.run({ jump_to: offset }));
      },
      scrollBy: (dy: number) =>
        this.#atOnce(() => this.send({ t: performance.now(), type: 'wheel', x: 0, y: 0, dy, unit: 'pixel' })),
    };
    this.#layer = new TextLayer(engine, navigation, signal);
    for (const query of [PREFERS_CALM, PREFERS_LIGHT]) {
      matchMedia(query).addEventListener('change', () => this.run({ set: systemOptions() }), { signal });
    }
    signal.addEventListener('abort', () => {
      clearTimeout(this.#restTimer);
      this.#layer.element.remove();
    });
    this.#surface.measure();
  }

  /** Paints the first frame, and begins to take input. */
  start(): void {
    const { root, signal, notify } = this.#site;
    root.append(this.#layer.element);
    const send = (event: TraceEvent): boolean => {
      const used = this.send(event);
      notify('onInput', event);
      return used;
    };
    forwardInput(root, signal, send, () => this.select({ start: 0, end: this.engine.text_length() }));
    this.#started = true;
    this.#atOnce(() => this.#surface.measure());
  }

  /** Changes the engine other than by an event, and returns what `action` does. */
  change<T>(action: (engine: Engine) => T, isVisible = true): T | undefined {
    const result = this.#guard(() => {
      const result = action(this.engine);
      this.fonts.followLanguage();
      this.#reported.size = this.engine.font_size();
      return result;
    });
    if (isVisible) this.#markLayerStale();
    this.#requestFrame();
    this.serveRequests();
    return result;
  }

  run(command: Command, { t = performance.now(), isVisible = true } = {}): void {
    this.change((engine) => {
      engine.run(command, t);
      this.#recorder?.add({ t, type: 'command', command });
    }, isVisible);
  }

  /** Runs and returns the command that the application has for a key. */
  press(key: { key: string; ctrl: boolean; shift: boolean }, isTyping: boolean): Command | undefined {
    const t = performance.now();
    const command = this.#guard(() => this.engine.press(key, isTyping, t));
    if (command) this.change(() => this.#recorder?.add({ t, type: 'command', command }));
    return command ?? undefined;
  }

  show({ text, packed, options, keepsPlace = false }: Content): void {
    const reread = engineOpenOptions(options);
    if (keepsPlace) this.run({ reread });
    else this.#recorder?.end();
    this.change((engine) => (packed ? engine.set_document(packed, reread, keepsPlace) : engine.set_text(text)));
    this.#images.cancel();
    this.#layer.clear();
    if (packed && this.#started) void this.#layOutAside();
  }

  /** Takes a line of a trace. Returns whether the engine used it. */
  send(event: TraceEvent | TraceCommand): boolean {
    // A trace can't hold NaN or Infinity.
    if (Object.values(event).some((value) => typeof value === 'number' && !Number.isFinite(value))) return false;
    if (event.type === 'command') {
      this.run(event.command, { t: event.t });
      return true;
    }
    const used = this.#guard(() => {
      const [wasOverview, wasTapping] = [this.engine.is_overview(), this.engine.is_tapping()];
      const used = isFingerMove(event)
        ? this.engine.move_finger(event.t, event.id, event.x, event.y)
        : this.engine.handle(event);
      this.#recorder?.add(event);
      // A jump by key or out of the overview is no motion, so no frame would notice it.
      if ((used && event.type === 'key') || wasOverview !== this.engine.is_overview()) this.#invalidate();
      this.#schedule();
      // The browser is about to look for the link that was tapped.
      if (wasTapping && event.type === 'up' && this.#layerIsStale) this.#rest();
      return used;
    });
    return used ?? false;
  }

  serveRequests(): void {
    for (const request of this.#guard(() => this.engine.take_requests()) ?? []) this.#site.serve(request);
  }

  select(range: TextRange | null): void {
    this.#layer.select(range && { start: this.engine.boundary(range.start), end: this.engine.boundary(range.end) });
    this.#invalidate();
  }

  getState(): ReaderState {
    const state = this.engine.state();
    return { ...state, selection: this.#layer.selection() ?? state.selection };
  }

  startRecording(opened: OpenOptions): void {
    this.#recorder = this.change((engine) => new Recorder(engine, this.#surface.size, opened));
  }

  stopRecording(): string {
    const trace = this.#recorder?.toString() ?? '';
    this.#recorder = undefined;
    return trace;
  }

  resize(): void {
    this.#surface.measure();
  }

  /** A book's first lines are slow to shape, so they get a task of their own, between taking it and painting it. */
  async #layOutAside(): Promise<void> {
    this.#awaitsLayout = true;
    await nextTask();
    this.#guard(() => this.engine.state());
    this.#awaitsLayout = false;
    this.#requestFrame();
  }

  #onResize(): void {
    if (!this.#surface.size) return;
    const { width, height, scale } = this.#surface.size;
    this.send({ t: performance.now(), type: 'resize', width, height, scale });
    this.#markLayerStale();
    // At once, or the browser would show the old frame stretched.
    this.#frame(performance.now());
  }

  /** Makes a move, and brings both the canvas and the DOM text up to date before returning. */
  #atOnce(move: () => unknown): void {
    move();
    this.#markLayerStale();
    this.#frame(performance.now());
    this.#syncLayer();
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

  #schedule(): void {
    if (this.engine.wants_frame() || this.#presenter.isBehind()) this.#requestFrame();
    else this.#idle.resume();
    if (this.#layerIsStale && !this.#restTimer && this.#isStill()) {
      this.#restTimer = setTimeout(() => this.#rest(), REST_DELAY);
    }
  }

  /** A finger that has only landed leaves the text still, and needs the DOM text under it. */
  #isStill(): boolean {
    return !this.engine.is_moving() || this.engine.is_tapping();
  }

  #cancelRest(): void {
    clearTimeout(this.#restTimer);
    this.#restTimer = 0;
  }

  #frame(time: number): void {
    const { size } = this.#surface;
    if (!size || !this.#isShown()) return;
    const { engine } = this;
    const began = performance.now();
    const painted = this.#guard(() => {
      const wasMoving = engine.is_moving();
      if (engine.is_searching()) this.#markLayerStale();
      const painted = engine.advance(time);
      this.#recorder?.add({ t: time, type: 'frame' });
      const hasMoved = this.#revision !== engine.revision() && (wasMoving || engine.is_moving());
      this.#revision = engine.revision();
      this.#presenter.present(size, time, painted, hasMoved);
      if (hasMoved || (painted && engine.is_overview())) {
        this.#markLayerStale();
        this.#cancelRest();
      }
      // A face that comes has all the text set afresh, which would show in a gesture.
      if (!engine.is_moving() || engine.auto_scroll() > 0) this.fonts.fetchWanted();
      this.#images.decodeWanted();
      this.#schedule();
      return painted;
    });
    if (painted) this.#report(time, performance.now() - began);
    this.serveRequests();
  }

  #report(time: number, duration: number): void {
    const [{ engine }, { notify }, before] = [this, this.#site, { ...this.#reported }];
    const { size, lens } = Object.assign(this.#reported, { size: engine.font_size(), lens: engine.lens_intensity() });
    notify('onFrame', time, duration);
    if (lens !== before.lens) notify('onLens', lens);
    if (size !== before.size) notify('onZoom', size, engine.edge_font_size());
    if (engine.auto_scroll() > 0 && time - before.time > AUTO_SCROLL_REPORTS) {
      this.#reported.time = time;
      notify('onChange', this.getState());
    }
  }

  #rest(): void {
    this.#cancelRest();
    if (this.#isShown() && this.#isStill()) this.#syncLayer();
  }

  #syncLayer(): void {
    this.#cancelRest();
    const { size } = this.#surface;
    if (!size || !this.#isShown()) return;
    const state = this.#guard(() => {
      const state = this.getState();
      // Over the overview's pages the layer stays hidden, with the text of the reading place.
      if (!state.camera) this.#layer.sync(state, { ...size, hostText: this.fonts.hostText });
      return state;
    });
    this.#layerIsStale = false;
    if (state) this.#site.notify('onChange', state);
  }

  /** Bad input goes back to the caller. Any other exception has left the engine in no state to go on. */
  #guard<T>(work: () => T): T | undefined {
    if (this.#site.signal.aborted) return undefined;
    try {
      return work();
    } catch (cause) {
      if (isBadInput(cause)) throw new RangeError(cause.message, { cause });
      this.#site.onCrash(cause);
      return undefined;
    }
  }
}
