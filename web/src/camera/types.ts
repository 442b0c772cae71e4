import type { AllMoveOptions, CameraState, CameraView, Point, Rect, SavedCamera } from '../messages/camera.js';
import type { CameraOptions } from './options.js';

export type { CameraMotion, CameraState, CameraView, Matrix, Point, Rect, SavedCamera } from '../messages/camera.js';
export type { LongPress, Swipe, Tap } from './options.js';

export type MoveOptions = Pick<AllMoveOptions, 'duration' | 'ignoreLimits'>;
export type AnchoredMoveOptions = MoveOptions & Pick<AllMoveOptions, 'about' | 'aboutWorld'>;
export type PanOptions = MoveOptions & Pick<AllMoveOptions, 'units'>;

export interface StateOptions {
  /** In content units, a place is a fraction of the content, and a zoom is how many times closer than fitted. */
  units?: 'world' | 'content';
}

/** A call with a bad argument throws, and changes nothing. */
export interface CameraMoves {
  /** Whatever is left out stays as it is. */
  moveTo(state: Partial<CameraState>, options?: MoveOptions & StateOptions): void;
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
  fit(rect: Rect, options?: MoveOptions & StateOptions & Pick<AllMoveOptions, 'padding'>): void;
  fitContent(options?: MoveOptions): void;
  reset(options?: MoveOptions): void;
}

/** Screen points count from the element's top left corner, inside any border. */
export interface Camera extends CameraMoves {
  /** Until then moves wait their turn, and reading anything but `getState()` throws. */
  readonly ready: Promise<void>;
  getState(options?: StateOptions): CameraState;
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
