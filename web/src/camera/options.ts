import type { CameraMotion, CameraView, Controls, GestureStep, ViewSettings } from '../messages/camera.js';

/** Lengths are CSS pixels, times are milliseconds and angles are radians. `undefined` stands for the default. */
export interface CameraSettings extends ViewSettings, Controls {}

export type Tap = Extract<GestureStep, { type: 'tap' }>;
export type LongPress = Extract<GestureStep, { type: 'longpress' }>;
export type Swipe = Extract<GestureStep, { type: 'swipe' }>;

export interface CameraCallbacks {
  /** Draw here. It is called for the first frame, and for each in which the view has changed. */
  onFrame?: (view: CameraView) => void;
  onStart?: (motion: CameraMotion) => void;
  onChange?: (motion: CameraMotion) => void;
  /** After any momentum. */
  onEnd?: (motion: CameraMotion) => void;
  onTap?: (tap: Tap) => void;
  onLongPress?: (press: LongPress) => void;
  /** Giving it switches `swipe` on. */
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
  marginX: 'scalar',
  marginY: 'scalar',
  lock: 'words',
  disabled: 'flag',
  mouse: 'flag',
  mouseWheel: 'flag',
  trackpad: 'flag',
  touch: 'flag',
  pen: 'flag',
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
  mousePanSpeed: 'scalar',
  mouseZoomSpeed: 'scalar',
  trackpadPanSpeed: 'scalar',
  trackpadZoomSpeed: 'scalar',
  clickZoom: 'scalar',
  toggleRatio: 'scalar',
  keys: 'flag',
  cursors: 'flag',
  scrollbars: 'flag',
  clickDistance: 'scalar',
  tapDistance: 'scalar',
  doubleTapTime: 'scalar',
  longPressTime: 'scalar',
  dragDistance: 'scalar',
  pinchDistance: 'scalar',
  swipeDistance: 'scalar',
  swipeSpeed: 'scalar',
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
