import type { CameraOptions } from '../camera/options.js';
import type { Camera, CameraView, Point, Rect } from '../camera/types.js';
import type { CanvasOptions as EngineOptions, TilePlace } from '../messages/canvas.js';
import type { Hit, Item, ItemClick, ItemEvent, ItemId, PickOptions } from './items.js';

export type { TileOptions } from '../messages/canvas.js';

export interface Tile extends TilePlace {
  /** Aborts if it leaves the view and its margin, or is invalidated, before it is done. */
  signal: AbortSignal;
}

export interface CanvasFrame extends CameraView {
  /** Each sets the context's transform: to CSS pixels from the element's corner, or back to the world. */
  useScreen(): void;
  useWorld(): void;
}

export interface CanvasSettings extends EngineOptions {
  /** Default `system-ui, sans-serif`. */
  fontFamily?: string;
  /** With these, `onTile` is asked for the content. */
  tiles?: EngineOptions['tiles'];
}

/** Each context is already transformed to the world, and its state is put back afterwards. */
export interface CanvasCallbacks {
  /** Coarser tiles stand in until the promise, if there is one, resolves. */
  onTile?: (context: CanvasRenderingContext2D, tile: Tile) => void | Promise<void>;
  /** They draw under and over the scene, in each frame. */
  onDrawUnder?: (context: CanvasRenderingContext2D, frame: CanvasFrame) => void;
  onDrawOver?: (context: CanvasRenderingContext2D, frame: CanvasFrame) => void;
  onItemClick?: (click: ItemClick) => void;
  onItemDragStart?: (drag: ItemEvent) => void;
  onItemDrag?: (drag: ItemEvent) => void;
  onItemDragEnd?: (drag: ItemEvent) => void;
  /** The mouse has come over an item or one of its children, or is no longer over any of them. */
  onItemEnter?: (hover: ItemEvent) => void;
  onItemLeave?: (hover: ItemEvent) => void;
}

export interface CanvasOptions extends CameraOptions, CanvasSettings, CanvasCallbacks {}

/** A camera with something to look at. The scene's methods throw until `ready`, and for a bad argument. */
export interface Canvas extends Camera {
  /** The element that it draws on. */
  readonly canvas: HTMLCanvasElement;
  /** Adds an item over its siblings. Any item can be a parent. */
  add(item: Item, parent?: ItemId): ItemId;
  get(id: ItemId): Item | undefined;
  /** Changes the fields given. */
  update(id: ItemId, changes: Partial<Item>): void;
  raise(id: ItemId): void;
  /** Its children go with it. */
  remove(id: ItemId): void;
  clear(): void;
  /** From the bottom. With no parent, the items that have none. */
  children(parent?: ItemId): ItemId[];
  /** The item at a point on screen. */
  pick(point: Point, options?: PickOptions): Hit | undefined;
  /** The items that touch a rectangle on screen, from the bottom. */
  itemsIn(rect: Rect, options?: PickOptions): ItemId[];
  /** The box in the world around an item and its children, or around the whole scene. */
  bounds(id?: ItemId): Rect | undefined;
  /** Has the tiles in a region of the world, or all of them, drawn again. */
  invalidateTiles(region?: Rect): void;
  /** Asks for a frame, when what `onDrawUnder` or `onDrawOver` would draw has changed. */
  redraw(): void;
  setOptions(options: CanvasOptions): void;
}
