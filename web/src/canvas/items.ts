import type { Point } from '../messages/camera.js';
import type { ItemBase, ItemEvent } from '../messages/canvas.js';

export type { Hit, ItemBase, ItemEvent, PickOptions, Pin } from '../messages/canvas.js';

/** Names an item. Once the item is removed, it names nothing. */
export type ItemId = number;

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

export interface ItemClick extends ItemEvent {
  /** 1, 2 or 3. */
  count: number;
}
