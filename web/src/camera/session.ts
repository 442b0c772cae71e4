import { listenOn, type TraceEvent } from '../dom-input.js';
import { borrowFocus, borrowStyle, guarded, onNextFrame, type Surface } from '../lifetime.js';
import type { Size } from '../messages/camera.js';
import type { CameraEngine } from './engine.js';
import { forwardKeys, forwardPointers } from './input.js';
import type { CameraOptions, CameraSettings } from './options.js';
import { measure, watchSize } from './size.js';

const MAX_EVENTS_AT_ONCE = 3000;

export type MakeEngine<Engine> = (settings: CameraSettings, size: Size) => Engine;

/** Something that has a camera. */
export interface Subject<Engine> {
  /** For errors. */
  name: string;
  /** The option that is called for each type of event. */
  callbacks: Record<string, string>;
  check(options: CameraOptions): void;
  load(): Promise<MakeEngine<Engine>>;
  /** Completes an event before it is reported. */
  amend?(event: object): object;
  /** Called for each frame that has changed, before `onFrame`. */
  draw?(options: CameraOptions): void;
}

/** Joins a loaded engine to an element's input, size and frames, until `signal` aborts. */
export class Session<Engine extends CameraEngine> {
  readonly engine: Engine;
  options: CameraOptions;
  readonly #subject: Subject<Engine>;
  readonly #signal: AbortSignal;
  readonly #calm = matchMedia('(prefers-reduced-motion: reduce)');
  readonly #requestFrame: () => void;
  readonly #allowClick: () => void;
  readonly #setCursor: (value: string) => void;
  readonly #setTouchAction: (value: string) => void;
  readonly #setFocusable: (isFocusable: boolean) => void;
  readonly #unreported: ReturnType<CameraEngine['take_events']> = [];
  #isReporting = false;
  /** New options can change the view's ranges and scrollbars while the pose stays. */
  #appliedSettings = '';
  #isViewStale = false;

  constructor(
    subject: Subject<Engine>,
    makeEngine: MakeEngine<Engine>,
    element: Surface,
    options: CameraOptions,
    signal: AbortSignal,
  ) {
    this.engine = makeEngine(this.#withSystemDefaults(options), measure(element));
    this.options = options;
    this.#subject = subject;
    this.#signal = signal;
    this.#requestFrame = onNextFrame(signal, (time) => this.#frame(time));
    this.#setCursor = borrowStyle(element, 'cursor', signal);
    this.#setTouchAction = borrowStyle(element, 'touch-action', signal);
    this.#setFocusable = borrowFocus(element, signal);

    const send = (event: TraceEvent): boolean => this.run((engine) => engine.handle(event));
    this.#allowClick = forwardPointers(element, signal, send, (isByFingers) =>
      this.#takes(isByFingers ? 'touch' : 'trackpad'),
    );
    forwardKeys(element, signal, send, () => this.options);
    watchSize(element, signal, () => {
      const t = performance.now();
      send({ t, type: 'resize', ...measure(element) });
      // Waiting for the next frame would show one at the wrong size.
      this.#frame(t);
    });
    const listen = listenOn(element, signal);
    listen('change', () => this.setOptions({}), this.#calm);
    // Where one finger scrolls the page, two must not.
    listen('touchmove', (event: TouchEvent) => {
      if (event.touches.length > 1 && event.cancelable && this.#usesTwoFingers()) event.preventDefault();
    });
    signal.addEventListener('abort', () => this.engine.free());
    this.setOptions({});
  }

  setOptions(changes: CameraOptions): void {
    const options = { ...this.options, ...changes };
    const settings = this.#withSystemDefaults(options);
    this.run((engine) => {
      engine.set_options(settings);
      this.options = options;
      const written = JSON.stringify(settings);
      this.#isViewStale ||= written !== this.#appliedSettings;
      this.#appliedSettings = written;
      const leavesOneFinger = !this.#takes('touch') || (options.touchPan ?? 'one-finger') !== 'one-finger';
      this.#setTouchAction(!leavesOneFinger ? 'none' : this.#usesTwoFingers() ? 'pan-x pan-y' : '');
      this.#setFocusable(options.keys !== false);
    });
  }

  /** Does something to the engine, then reports what came of it. */
  run<T>(action: (engine: Engine) => T): T {
    const result = action(this.engine);
    this.#setCursor(this.engine.cursor());
    this.#requestFrame();
    this.#report();
    return result;
  }

  #frame(time: number): void {
    if (this.#signal.aborted) return;
    const hasChanged = this.engine.advance(time) || this.#isViewStale;
    this.#isViewStale = false;
    if (hasChanged) this.#setCursor(this.engine.cursor());
    this.#report();
    if (hasChanged && !this.#signal.aborted) this.#subject.draw?.(this.options);
    if (this.#signal.aborted) return;
    if (this.engine.needs_frame()) this.#requestFrame();
    if (hasChanged) guarded(() => this.options.onFrame?.(this.engine.view()));
  }

  /** A listener may move or destroy the camera. What it causes is reported after it, in order. */
  #report(): void {
    this.#unreported.push(...this.engine.take_events());
    if (this.#isReporting) return;
    this.#isReporting = true;
    for (let reported = 0; this.#unreported.length > 0 && !this.#signal.aborted; reported++) {
      // A listener that moves the camera on every change would never let this end.
      if (reported === MAX_EVENTS_AT_ONCE) {
        this.#unreported.length = 0;
        reportError(new Error('pinchread: a listener keeps moving the camera in answer to its own moves'));
        break;
      }
      const event = this.#unreported.shift()!;
      if (event.type === 'tap') this.#allowClick();
      const listeners = this.options as Record<string, ((event: object) => void) | undefined>;
      guarded(() => listeners[this.#subject.callbacks[event.type]!]?.(this.#subject.amend?.(event) ?? event));
    }
    this.#isReporting = false;
  }

  #withSystemDefaults(options: CameraOptions): CameraSettings {
    const reducedMotion = options.reducedMotion ?? this.#calm.matches;
    return { ...options, reducedMotion, swipe: options.swipe ?? !!options.onSwipe };
  }

  #usesTwoFingers(): boolean {
    const { touchPan, pinch, rotation } = this.options;
    return this.#takes('touch') && (touchPan !== 'off' || pinch !== false || rotation === true);
  }

  #takes(input: 'touch' | 'trackpad'): boolean {
    return !this.options.disabled && this.options[input] !== false;
  }
}
