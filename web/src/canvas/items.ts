import type { Point } from '../camera/types.js';

/** Names an item. Once the item is removed, it names nothing. */
export type ItemId = number;

/** What an item's `x` and `y` count from. The default is its parent's origin. */
export type Pin =
  /** A point in its parent's coordinates. */
  | { point: Point }
  /** A fraction of the box around its parent's shape. */
  | { bounds: Point }
  /** A share, from 0 to 1, of the way along its parent's outline. */
  | { along: number }
  /** As `along`, and turned the way that the outline goes. */
  | { tangent: number }
  /** A fraction of the element. The item is then in screen units. */
  | { viewport: Point };

export interface ItemBase {
  /** Its origin, from its pin. Dragging changes them. */
  x?: number;
  y?: number;
  /** About its origin, in clockwise radians. */
  rotation?: number;
  scale?: number;
  scaleX?: number;
  scaleY?: number;
  pin?: Pin;
  /** In screen units it keeps its size and stays upright, and only its pin moves. */
  units?: 'world' | 'screen';
  /** Any CSS colour. Text needs one. */
  fill?: string;
  stroke?: string;
  /** Default 1. */
  strokeWidth?: number;
  strokeUnits?: 'world' | 'screen';
  /** Each covers its children too. Default true. */
  visible?: boolean;
  pickable?: boolean;
  /** Whether a drag on it, or on one of its children, moves it instead of the camera. */
  draggable?: boolean;
}

export interface BoxItem extends ItemBase {
  width: number;
  height: number;
  /** The fraction of its box that is at its origin. Default: the top left. */
  align?: Point;
}

export interface TextItem extends ItemBase, Pick<BoxItem, 'align'> {
  kind: 'text';
  /** It breaks only at newlines. */
  text: string;
  size: number;
  bold?: boolean;
  italic?: boolean;
  monospace?: boolean;
}

export type Item =
  | (ItemBase & { kind: 'group' })
  | (BoxItem & { kind: 'rect'; radius?: number })
  | (BoxItem & { kind: 'ellipse' })
  /** `path` is SVG path data. */
  | (ItemBase & { kind: 'path'; path: string })
  | (BoxItem & { kind: 'image'; image: CanvasImageSource })
  | TextItem;

export interface PickOptions {
  /** Prefers the item with the most ancestors to the one on top. */
  deepest?: boolean;
  /** The kinds that count. Default: all but groups. A group is wherever its children are. */
  kinds?: Item['kind'][];
  /** How many CSS pixels away an item may be. */
  tolerance?: number;
}

export interface Hit {
  item: ItemId;
  /** Its parent, then that one's, and so on. */
  ancestors: ItemId[];
  /** The point, in the item's own coordinates. */
  local: Point;
}

export interface ItemEvent {
  type: 'itemclick' | 'itemdragstart' | 'itemdrag' | 'itemdragend';
  item: ItemId;
  /** The pointer, on screen and in the world. */
  point: Point;
  world: Point;
  /** The item's `x` and `y`, unless it has been removed. */
  position: Point | undefined;
}

export interface ItemClick extends ItemEvent {
  /** 1, 2 or 3. */
  count: number;
}
