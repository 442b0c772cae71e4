import { guarded } from '../lifetime.js';
import { parseScalar, parseSetting, SETTING_ATTRIBUTES, STATE_ATTRIBUTES } from './attributes.js';
import { MOVE_NAMES } from './connect.js';
import { createCamera } from './create.js';
import { CALLBACKS, type CameraCallbacks, type CameraOptions, checkOptions } from './options.js';
import { Stage } from './stage.js';
import type { Camera, CameraMotion, CameraState, CameraView, LongPress, SavedCamera, Swipe, Tap } from './types.js';

/** They don't bubble. */
export interface ZoomCanvasEventMap {
  cameraframe: CustomEvent<CameraView>;
  camerastart: CustomEvent<CameraMotion>;
  camerachange: CustomEvent<CameraMotion>;
  cameraend: CustomEvent<CameraMotion>;
  cameratap: CustomEvent<Tap>;
  cameralongpress: CustomEvent<LongPress>;
  cameraswipe: CustomEvent<Swipe>;
}

/** `<zoom-canvas>`: HTML content under a camera, which lives while the element is in a document. */
export interface ZoomCanvasElement extends HTMLElement, Omit<Camera, 'destroy'> {
  /** The size of its content as laid out, before any zoom. It is 0 by 0 while there is none. */
  readonly contentSize: { width: number; height: number };
}

declare global {
  interface HTMLElementTagNameMap {
    'zoom-canvas': ZoomCanvasElement;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It merges with the DOM's own.
  interface HTMLElementEventMap extends ZoomCanvasEventMap {}
}

const OTHER_METHODS = [
  ...(['getState', 'getView', 'isVisible', 'stop', 'save', 'restore'] as const),
  ...(['toWorld', 'toScreen', 'vectorToWorld', 'vectorToScreen', 'rectToWorld', 'rectToScreen'] as const),
];

/** The class is made here, since a server has no `HTMLElement` to extend. */
export function defineZoomCanvas(): void {
  if (typeof customElements === 'undefined' || customElements.get('zoom-canvas')) return;

  class ZoomCanvas extends HTMLElement {
    static observedAttributes = ['reflect', ...STATE_ATTRIBUTES, ...SETTING_ATTRIBUTES.keys()];
    readonly #stage = new Stage(this);
    readonly #contentObserver = new ResizeObserver(() => this.#followContent());
    #options: CameraOptions = {};
    #current: Camera | undefined;
    #isLoaded = false;
    #isReflecting = false;
    /** What has been said of the first view, until the user or a method moves the camera. The rest follows the content. */
    #start: Partial<CameraState> | undefined = {};
    #measured: ZoomCanvasElement['contentSize'] | undefined;
    /** Set while the element is out of its document, with the state to come back to. */
    #parked: { saved?: SavedCamera } | undefined;

    static {
      for (const name of [...MOVE_NAMES, ...OTHER_METHODS]) {
        const value = function (this: ZoomCanvas, ...values: unknown[]): unknown {
          const camera = this.#camera();
          // The content may have changed since the observer last looked.
          const isMove = name === 'restore' || (MOVE_NAMES as string[]).includes(name);
          if (isMove) this.#followContent();
          const result = (camera[name] as (...values: unknown[]) => unknown)(...values);
          const setsStart = name === 'moveTo' && values.length === 1 && !this.#isLoaded;
          if (isMove) this.#start &&= setsStart ? { ...this.#start, ...(values[0] as object) } : undefined;
          return result;
        };
        Object.defineProperty(this.prototype, name, { value, configurable: true, writable: true });
      }
    }

    constructor() {
      super();
      this.addEventListener('focusin', ({ target }) => this.#bringIntoView(target as Element));
    }

    get ready(): Promise<void> {
      return this.#camera().ready;
    }

    get contentSize(): { width: number; height: number } {
      const { width = 0, height = 0 } = this.#stage.contentRect() ?? {};
      return { width, height };
    }

    setOptions(changes: CameraOptions): void {
      checkOptions(changes);
      const before = this.#options;
      this.#options = { ...before, ...changes };
      try {
        this.#current?.setOptions(this.#cameraOptions());
      } catch (error) {
        this.#options = before;
        throw error;
      }
    }

    connectedCallback(): void {
      const parked = this.#parked;
      if (parked) this.#parked = this.#current = undefined;
      const camera = this.#camera();
      if (parked?.saved) camera.restore(parked.saved);
      else if (parked) STATE_ATTRIBUTES.forEach((name) => this.#followState(name, this.getAttribute(name)));
      this.#contentObserver.observe(this.#stage.content);
    }

    disconnectedCallback(): void {
      // An element that is only being moved is back by then.
      queueMicrotask(() => {
        if (this.isConnected || this.#parked) return;
        this.#contentObserver.disconnect();
        this.#parked = { saved: this.#isLoaded ? this.#camera().save() : undefined };
        this.#isLoaded = false;
        this.#camera().destroy();
      });
    }

    attributeChangedCallback(attribute: string, _before: string | null, text: string | null): void {
      const name = SETTING_ATTRIBUTES.get(attribute);
      if (name) this.setOptions({ [name]: parseSetting(name, text) });
      else if (attribute !== 'reflect' && !this.#isReflecting) this.#followState(attribute, text);
      this.#reflect();
    }

    #followState(name: string, text: string | null): void {
      if (text === null) return;
      const state = { [name]: parseScalar(text) };
      this.#camera().moveTo(state);
      if (typeof state[name] === 'number') this.#start &&= { ...this.#start, ...state };
    }

    /** Content that arrives late, as an image does, gets the first view that it would have had from the start. */
    #followContent(): void {
      this.setOptions({});
      const [size, start, camera] = [this.contentSize, this.#start, this.#camera()];
      const before = this.#measured;
      this.#measured = size;
      const { content, home, autoFit = !home } = this.#options;
      const isSame = size.width === before?.width && size.height === before.height;
      if (isSame || size.width === 0 || !start || content || !this.#isLoaded) return;
      const given = Object.keys(start);
      // Auto-fit has done it already, unless a move has taken over.
      const needsBase = ['x', 'y', 'zoom'].some((name) => !given.includes(name)) && (given.length > 0 || !autoFit);
      if (needsBase && (home || autoFit)) camera.reset();
      else if (needsBase) camera.panTo({ x: 0.5, y: 0.5 }, { units: 'content' });
      if (given.length > 0) camera.moveTo(start);
    }

    #reflect(): void {
      if (!this.#isLoaded || this.#isReflecting || (this.getAttribute('reflect') ?? 'false') === 'false') return;
      this.#isReflecting = true;
      for (const [name, value] of Object.entries(this.#camera().getState())) {
        if (this.getAttribute(name) !== `${value}`) this.setAttribute(name, `${value}`);
      }
      this.#isReflecting = false;
    }

    #camera(): Camera {
      if (this.#current) return this.#current;
      const camera = (this.#current = createCamera(this, this.#cameraOptions()));
      camera.ready.then(
        () => (this.#isLoaded ||= this.#current === camera && !this.#parked),
        (error: unknown) => {
          this.#stage.reveal();
          reportError(error);
        },
      );
      return camera;
    }

    #cameraOptions(): CameraOptions {
      const callbacks = Object.entries(CALLBACKS).map(([type, name]) => [
        name,
        (detail: never) => {
          if (type === 'frame') this.#stage.show(detail);
          if (type === 'frame' || type === 'end') this.#reflect();
          if ((detail as CameraMotion).cause === 'user') this.#start = undefined;
          guarded(() => this.#options[name]?.(detail));
          this.dispatchEvent(new CustomEvent(`camera${type}`, { detail }));
        },
      ]);
      const { content = this.#stage.contentRect(), home, autoFit = !home, onSwipe, swipe = !!onSwipe } = this.#options;
      return { ...this.#options, ...(Object.fromEntries(callbacks) as CameraCallbacks), content, autoFit, swipe };
    }

    /** The browser can't scroll to something that the keyboard has reached, so the camera goes there. */
    #bringIntoView(target: Element): void {
      if (target === this || !this.#isLoaded || !target.matches(':focus-visible')) return;
      const [box, own] = [target.getBoundingClientRect(), this.getBoundingClientRect()];
      const point = { x: box.x + box.width / 2 - own.x, y: box.y + box.height / 2 - own.y };
      const isInView = point.x >= 0 && point.x <= own.width && point.y >= 0 && point.y <= own.height;
      if (isInView) return;
      this.#start = undefined;
      this.#camera().panTo(point, { units: 'screen', duration: 200 });
    }
  }
  customElements.define('zoom-canvas', ZoomCanvas);
}
