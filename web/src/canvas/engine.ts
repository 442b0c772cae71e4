import createBindings from '../../generated/canvas.js';
import type { CameraEngine } from '../camera/engine.js';
import type { CameraSettings } from '../camera/options.js';
import type { Size } from '../camera/size.js';
import type { Point, Rect } from '../camera/types.js';
import { compileWasm, shared } from '../reader/download.js';
import type { Item, ItemId } from './items.js';
import type { Surface } from './surface.js';
import type { Canvas } from './types.js';

type Direct = 'add' | 'raise' | 'remove' | 'clear' | 'children' | 'pick' | 'itemsIn' | 'bounds' | 'redraw';

/** The class that src/wasm/canvas exports. It calls only its surface. */
export interface CanvasEngine extends CameraEngine, Pick<Canvas, Direct> {
  replace(id: ItemId, item: Item): void;
  position(id: ItemId): Point | undefined;
  measureAgain(): void;
  invalidateTiles(region?: Rect): void;
  requestTiles(): void;
  finishTile(id: number): void;
  background(): string;
  drawBackdrop(): void;
  drawScene(): void;
  drawAids(): void;
}

interface Classes {
  WasmCanvas: new (settings: CameraSettings, size: Size, surface: Surface) => CanvasEngine;
}

/** All canvases share one instance. */
export const loadClasses = shared(async () => {
  const bindings = createBindings();
  await bindings({ module_or_path: await compileWasm(new URL('./canvas.wasm', import.meta.url)) });
  return bindings as unknown as Classes;
});
