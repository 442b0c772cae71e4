import createBindings from '../../generated/camera.js';
import type { TraceEvent } from '../dom-input.js';
import { compileWasm, shared } from '../reader/download.js';
import type { Gesture, GestureOptions } from './gestures.js';
import type { CameraSettings } from './options.js';
import type { Size } from './size.js';
import type {
  CameraMotion,
  CameraState,
  CameraView,
  LongPress,
  Point,
  Rect,
  SavedCamera,
  Swipe,
  Tap,
} from './types.js';

/** The classes that src/wasm/camera exports. They never call back, so a listener may use them. */
export interface CameraEngine {
  setOptions(settings: CameraSettings): void;
  handle(line: TraceEvent): boolean;
  advance(t: number): boolean;
  needsFrame(): boolean;
  apply(move: string, fields: object): void;
  stop(): void;
  takeEvents(): (CameraMotion | Tap | LongPress | Swipe)[];
  state(): CameraState;
  view(): CameraView;
  cursor(): string;
  point(point: Point, toWorld: boolean): Point;
  vector(vector: Point, toWorld: boolean): Point;
  rect(rect: Rect, toWorld: boolean): Rect;
  isVisible(rect: Rect): boolean;
  save(): SavedCamera;
  restore(saved: SavedCamera): void;
  free(): void;
}

export interface GestureEngine {
  handle(line: TraceEvent): Gesture[];
  advance(t: number): Gesture[];
  needsFrame(): boolean;
  free(): void;
}

interface Classes {
  WasmCamera: new (settings: CameraSettings, size: Size) => CameraEngine;
  WasmGestures: new (options: GestureOptions) => GestureEngine;
}

/** A camera takes under a kilobyte, so all of them share one instance. */
export const loadClasses = shared(async () => {
  const bindings = createBindings();
  await bindings({ module_or_path: await compileWasm(new URL('./camera.wasm', import.meta.url)) });
  return bindings as unknown as Classes;
});
