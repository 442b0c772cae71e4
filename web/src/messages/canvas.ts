// Generated from the Rust types. Do not edit.
import type { Matrix, Point, Rect } from './camera.js';
/** The variants of [`Shape`], to pick by. */ export type Kind = "group" | "rect" | "ellipse" | "path" | "image" | "text";
/** What an item is measured in. */ export type Units = "world" | "screen";
/** What an item's `x` and `y` count from: a `point` in its parent's coordinates (by default the origin), a fraction of its parent's `bounds`, a share of the way `along` its parent's outline, the same but turned to the `tangent`, or a fraction of the `viewport`, in screen units. */ export type Pin = { "point": Point } | { "bounds": Point } | { "along": number } | { "tangent": number } | { "viewport": Point };
export type Hit = { item: number,
  /** Its parent, then that one's, and so on. */ ancestors: Array<number>,
  /** The point, in the item's own coordinates. */ local: Point };
export type ItemEvent = { type: `item${'click' | 'dragstart' | 'drag' | 'dragend' | 'enter' | 'leave'}`, item: number,
  /** The pointer, on screen and in the world. */ point: Point, world: Point,
  /** The item's `x` and `y`, unless it has been removed. */ position: Point | undefined,
  /** Of a click: 1, 2 or 3. */ count?: number };
export type TilePlace = {
  /** The box in the world around it. */ area: Rect,
  /** CSS pixels per world unit. It is less than the camera's for a coarse tile. */ zoom: number };
export type ItemBase = Partial<{
  /** Its origin, from its pin. Dragging changes them. */ x: number, y: number,
  /** About its origin, in clockwise radians. */ rotation: number, scale: number, scaleX: number, scaleY: number,
  /** Applied after `scale` and `rotation`, and before `x` and `y`. */ matrix: Matrix, pin: Pin,
  /** In screen units it keeps its size and stays upright, and only its pin moves. */ units: Units,
  /** Any CSS colour. Text needs one. */ fill: string, stroke: string,
  /** Default 1. */ strokeWidth: number, strokeUnits: Units,
  /** Each covers its children too. Default true. */ visible: boolean, pickable: boolean,
  /** Whether a drag on it, or on one of its children, moves it instead of the camera. */ draggable: boolean,
  /** A CSS cursor keyword, for it and its children. */ cursor: string }>;
export type ShapeFields = Partial<{ kind: Kind, width: number, height: number, align: Point, radius: number, path: string, text: string, size: number, bold: boolean, italic: boolean, monospace: boolean }>;
/** What to look for. Start from the default, and change fields. */ export type PickOptions = Partial<{
  /** Prefers the item with the most ancestors to the one on top. */ deepest: boolean,
  /** The kinds that count, or with none, all but groups. A group is wherever its children are. */ kinds: Array<Kind>,
  /** How many logical pixels away an item may be, along each axis. */ tolerance: number }>;
/** How content is cut into tiles. Start from the default, and change fields. */ export type TileOptions = Partial<{
  /** The content runs from 0 to this world x. With none, it has no end either way. */ width: number,
  /** The content runs from 0 to this world y. With none, it has no end either way. */ height: number,
  /** A tile's side in device pixels, from 64 to 2048. Default 256. */ size: number,
  /** The most tiles that are kept, unless the view alone needs more. Default 192. */ capacity: number,
  /** The most tiles that are drawn in one frame. Default 12. */ perFrame: number,
  /** Tiles within this many logical pixels of the view are drawn ahead of time. Default 0. */ margin: number }>;
/** What a canvas draws besides its scene. Start from the default, and change fields. */ export type CanvasOptions = Partial<{
  /** `#0a0a0a` by default. It is always opaque. */ background: string,
  /** The colour of the grid, the rulers and the scrollbars. `#e5e5e5` by default. */ color: string,
  /** Whether there is a grid, whose spacing follows the zoom. */ grid: boolean,
  /** Whether there are rulers along the top and the left. */ rulers: boolean,
  /** Whether to show the axes, the bounds, the tiles' edges and the pointer's world position. */ debug: boolean,
  /** The width in logical pixels of a fade at each edge that has more content. Default 0. */ edgeFade: number,
  /** With these, [`Drawing::tile`](super::Drawing::tile) is asked for the content. */ tiles: TileOptions }>;
