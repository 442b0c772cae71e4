import type { Insets } from '../types.js';
import type { CameraOptions } from './options.js';

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

/** `screen = the element's centre + zoom * rotate(rotation) * (world - (x, y))`. Rotation is clockwise radians. */
export interface CameraState extends Point {
  zoom: number;
  rotation: number;
}

/** All that is needed to draw a frame. */
export interface CameraView extends CameraState {
  /** Of the element, in CSS pixels. */
  width: number;
  height: number;
  pixelRatio: number;
  /** World to screen, as `setTransform` and `DOMMatrix.fromMatrix` take it. */
  matrix: { a: number; b: number; c: number; d: number; e: number; f: number };
  /** The matrix is `scale`, then `rotation`, then `translation`. */
  scale: Point;
  translation: Point;
  /** The matrix as a CSS or SVG transform, for `transform-origin: 0 0`. */
  css: string;
  /** The world points at the element's corners, clockwise from the top left, and the box around them. */
  corners: [Point, Point, Point, Point];
  boundingBox: Rect;
  /** The zoom range in force, and the zoom's place from 0 to 1 on a logarithmic slider over it. */
  minZoom: number;
  maxZoom: number;
  sliderPosition: number;
  /** The share of the content that spans the view: 1 when it is fitted. */
  contentShare: number | undefined;
  /** Whether the camera is, or is on its way to being, closer than a reset would leave it. */
  zoomedIn: boolean;
  /** The thumbs to draw, on screen. */
  scrollbars: (Rect & { axis: 'x' | 'y'; active: boolean })[];
}

/** A change's deltas count from the event before, and an end's from the start. */
export interface CameraMotion {
  type: 'start' | 'change' | 'end';
  state: CameraState;
  /** The centre's travel, in world units. */
  pan: Point;
  scale: number;
  rotation: number;
  /** The screen point that the movement is about. */
  anchor: Point;
  cause: 'user' | 'program';
}

export interface Tap {
  type: 'tap';
  point: Point;
  /** 1, 2 or 3. */
  count: number;
  pointer: 'touch' | 'mouse' | 'pen';
}

export interface LongPress {
  type: 'longpress';
  point: Point;
}

export interface Swipe {
  type: 'swipe';
  /** The way the finger went. */
  direction: 'left' | 'right' | 'up' | 'down';
}

/** Plain JSON, the same as the Rust camera's. */
export interface SavedCamera {
  version: number;
  pose: CameraState;
  width: number;
  height: number;
  pixelRatio: number;
  insets: Required<Insets>;
  yUp: boolean;
  fitting: boolean;
}

export interface MoveOptions {
  /** Milliseconds of animation. Default 0. */
  duration?: number;
  /** Bypasses ranges, bounds and locks. */
  ignoreLimits?: boolean;
}

export interface AnchoredMoveOptions extends MoveOptions {
  /** The screen point that stays still. Default: the centre. */
  about?: Point;
  /** The world point that stays still. */
  aboutWorld?: Point;
}

export interface PanOptions extends MoveOptions {
  units?: 'screen' | 'world';
}

/** A call with a bad argument throws, and changes nothing. */
export interface CameraMoves {
  /** Whatever is left out stays as it is. */
  moveTo(state: Partial<CameraState>, options?: MoveOptions): void;
  /** Moves the view, by default in screen units. The content goes the other way. */
  panBy(delta: Point, options?: PanOptions): void;
  /** Centres a point, by default in world units. */
  panTo(point: Point, options?: PanOptions): void;
  panSteps(right: number, down: number, options?: MoveOptions): void;
  zoomBy(ratio: number, options?: AnchoredMoveOptions): void;
  zoomTo(zoom: number, options?: AnchoredMoveOptions): void;
  zoomSteps(steps: number, options?: AnchoredMoveOptions): void;
  /** Zooms until this share of the content spans the view. */
  zoomToShare(share: number, options?: AnchoredMoveOptions): void;
  zoomToSlider(position: number, options?: AnchoredMoveOptions): void;
  rotateBy(rotation: number, options?: AnchoredMoveOptions): void;
  rotateTo(rotation: number, options?: AnchoredMoveOptions): void;
  /** Puts a fraction of the content at a fraction of the view. */
  pin(content: Point, view: Point, zoom: number, options?: MoveOptions): void;
  fit(rect: Rect, options?: MoveOptions & { padding?: number }): void;
  fitContent(options?: MoveOptions): void;
  reset(options?: MoveOptions): void;
}

/** Screen points count from the element's top left corner, inside any border. */
export interface Camera extends CameraMoves {
  /** Until then moves wait their turn, and reading anything but `getState()` throws. */
  readonly ready: Promise<void>;
  getState(): CameraState;
  getView(): CameraView;
  toWorld(point: Point): Point;
  toScreen(point: Point): Point;
  vectorToWorld(vector: Point): Point;
  vectorToScreen(vector: Point): Point;
  /** The box around the converted rectangle. */
  rectToWorld(rect: Rect): Rect;
  rectToScreen(rect: Rect): Rect;
  isVisible(rect: Rect): boolean;
  /** Stops any animation or momentum. */
  stop(): void;
  save(): SavedCamera;
  restore(saved: SavedCamera): void;
  /** Changes the options given. `undefined` restores a default. */
  setOptions(options: CameraOptions): void;
  /** Frees the camera and leaves the element as it was. Later moves do nothing. */
  destroy(): void;
}
