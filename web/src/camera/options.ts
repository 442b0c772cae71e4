import type { Insets } from '../types.js';
import type { CameraMotion, CameraState, CameraView, LongPress, Rect, Swipe, Tap } from './types.js';

/** Lengths are CSS pixels, times are milliseconds and angles are radians. `undefined` stands for the default. */
export interface CameraSettings {
  /** The part of the world that has something in it. `x` and `y` default to 0. */
  content?: Partial<Rect> & Pick<Rect, 'width' | 'height'>;
  fitPadding?: number;
  /** Keeps the content fitted until something moves the camera, and again after a reset. */
  autoFit?: boolean;
  /** Where the camera starts and a reset goes. */
  home?: Partial<CameraState>;
  yUp?: boolean;
  /** Edges of the element that something else covers. */
  insets?: Insets;
  resize?: 'keep-zoom' | 'keep-area';
  /** Defaults 1.25 and 80. */
  zoomStep?: number;
  panStep?: number;
  /** Default: the user's system setting. */
  reducedMotion?: boolean;

  /** Default 0.01. At `'fit'` the whole content is in view; at `'cover'` the bounds fill the view. */
  minZoom?: number | 'fit' | 'cover';
  /** Default 100. */
  maxZoom?: number;
  minRotation?: number;
  maxRotation?: number;
  /** Default: the content. */
  bounds?: CameraSettings['content'];
  /** What the bounds hold: the centre (the default), the whole view, nothing, or this many pixels in sight. */
  hold?: 'center' | 'view' | 'free' | number;
  margin?: number;
  lock?: ('zoom' | 'rotation' | 'world-x' | 'world-y' | 'screen-x' | 'screen-y')[];

  touchPan?: 'one-finger' | 'two-fingers' | 'off';
  pinch?: boolean;
  /** Whether gestures may rotate. Default false. */
  rotation?: boolean;
  rotationDeadZone?: number;
  rotationSnap?: number;
  /** The share of its speed that a fling keeps each 1/60 s. Default 0.95; 0 is no momentum. */
  friction?: number;
  doubleTap?: boolean;
  /** Whether swipes are reported while not zoomed in. Default false. */
  swipe?: boolean;
  leftDrag?: boolean;
  middleDrag?: boolean;
  spaceDrag?: boolean;
  wheel?: 'pan' | 'zoom' | 'off';
  /** The keys that make the wheel zoom. Default `['Control', 'Meta']`. */
  zoomKeys?: string[];
  mouseSpeed?: number;
  trackpadSpeed?: number;
  clickZoom?: 'double' | 'single' | 'off';
  /** How many times closer than home a toggle goes. Default 2.5. */
  toggleRatio?: number;
  keys?: boolean;
  cursors?: boolean;
  /** Default false. */
  scrollbars?: boolean;
  /** How far a click and a tap may travel. Defaults 4 and 10. */
  clickDistance?: number;
  tapDistance?: number;
  /** Defaults 350 and 500. */
  doubleTapTime?: number;
  longPressTime?: number;
}

export interface CameraCallbacks {
  /** Draw here. It is called for the first frame, and for each in which the view has changed. */
  onFrame?: (view: CameraView) => void;
  onStart?: (motion: CameraMotion) => void;
  onChange?: (motion: CameraMotion) => void;
  /** After any momentum. */
  onEnd?: (motion: CameraMotion) => void;
  onTap?: (tap: Tap) => void;
  onLongPress?: (press: LongPress) => void;
  onSwipe?: (swipe: Swipe) => void;
}

export interface CameraOptions extends CameraSettings, CameraCallbacks {}

/** The callback for each type of event. */
export const CALLBACKS = {
  frame: 'onFrame',
  start: 'onStart',
  change: 'onChange',
  end: 'onEnd',
  tap: 'onTap',
  longpress: 'onLongPress',
  swipe: 'onSwipe',
} as const satisfies Record<string, keyof CameraCallbacks>;

/** How each setting is written as an attribute. A scalar is a number or a word. */
export const SETTING_KINDS: Record<keyof CameraSettings, 'flag' | 'scalar' | 'words' | 'rect' | 'state' | 'insets'> = {
  content: 'rect',
  fitPadding: 'scalar',
  autoFit: 'flag',
  home: 'state',
  yUp: 'flag',
  insets: 'insets',
  resize: 'scalar',
  zoomStep: 'scalar',
  panStep: 'scalar',
  reducedMotion: 'flag',
  minZoom: 'scalar',
  maxZoom: 'scalar',
  minRotation: 'scalar',
  maxRotation: 'scalar',
  bounds: 'rect',
  hold: 'scalar',
  margin: 'scalar',
  lock: 'words',
  touchPan: 'scalar',
  pinch: 'flag',
  rotation: 'flag',
  rotationDeadZone: 'scalar',
  rotationSnap: 'scalar',
  friction: 'scalar',
  doubleTap: 'flag',
  swipe: 'flag',
  leftDrag: 'flag',
  middleDrag: 'flag',
  spaceDrag: 'flag',
  wheel: 'scalar',
  zoomKeys: 'words',
  mouseSpeed: 'scalar',
  trackpadSpeed: 'scalar',
  clickZoom: 'scalar',
  toggleRatio: 'scalar',
  keys: 'flag',
  cursors: 'flag',
  scrollbars: 'flag',
  clickDistance: 'scalar',
  tapDistance: 'scalar',
  doubleTapTime: 'scalar',
  longPressTime: 'scalar',
};

export const SETTING_NAMES = /* @__PURE__ */ Object.keys(SETTING_KINDS) as (keyof CameraSettings)[];

/** Refuses unknown names and callbacks that can't be called. The engine checks the other values. */
export function checkOptions(options: CameraOptions, callbacks: object = CALLBACKS, moreSettings: string[] = []): void {
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(SETTING_KINDS, name) || moreSettings.includes(name)) continue;
    if (!Object.values(callbacks).includes(name)) throw new TypeError(`pinchread: ${name}: is not an option`);
    if (value && typeof value !== 'function') throw new TypeError(`pinchread: ${name}: must be a function`);
  }
}
