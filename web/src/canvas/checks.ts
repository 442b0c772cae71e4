import { CALLBACKS as CAMERA_CALLBACKS, checkOptions } from '../camera/options.js';
import type { Item } from './items.js';
import type { CanvasCallbacks, CanvasOptions, CanvasSettings } from './types.js';

/** The callback for each type of event, and those that draw. */
export const CALLBACKS = {
  ...CAMERA_CALLBACKS,
  ...({
    tile: 'onTile',
    under: 'onDrawUnder',
    over: 'onDrawOver',
    itemclick: 'onItemClick',
    itemdragstart: 'onItemDragStart',
    itemdrag: 'onItemDrag',
    itemdragend: 'onItemDragEnd',
    itementer: 'onItemEnter',
    itemleave: 'onItemLeave',
  } satisfies Record<string, keyof CanvasCallbacks>),
};

const SETTINGS: (keyof CanvasSettings)[] = [
  'background',
  'color',
  'fontFamily',
  'grid',
  'rulers',
  'debug',
  'edgeFade',
  'tiles',
];

const ITEM_FIELDS = new Set([
  ...['kind', 'x', 'y', 'rotation', 'scale', 'scaleX', 'scaleY', 'pin', 'units', 'visible', 'pickable', 'draggable'],
  ...['fill', 'stroke', 'strokeWidth', 'strokeUnits', 'width', 'height', 'align', 'radius', 'path', 'image'],
  ...['matrix', 'cursor', 'text', 'size', 'bold', 'italic', 'monospace'],
]);

export function checkCanvasOptions(options: CanvasOptions): void {
  checkOptions(options, CALLBACKS, SETTINGS);
  const { fontFamily } = options;
  if (fontFamily !== undefined && !CSS.supports('font', `1px ${fontFamily}`)) {
    throw new TypeError('pinchread: fontFamily: is not a list of font families');
  }
}

/** Refuses unknown fields. The engine checks the values. */
export function checkItem(item: Partial<Item>): void {
  if (typeof item !== 'object' || item === null) throw new TypeError('pinchread: item: must be an object');
  const unknown = Object.keys(item).find((name) => !ITEM_FIELDS.has(name));
  if (unknown) throw new TypeError(`pinchread: ${unknown}: is not a field of an item`);
  // An arc is cut into curves as it is read, and a vast one into endless curves.
  const numbers = 'path' in item ? String(item.path).match(/(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/gi) : [];
  if (numbers?.some((number) => Number(number) > 1e15)) throw new Error('pinchread: path: must be within ±1e15');
}
