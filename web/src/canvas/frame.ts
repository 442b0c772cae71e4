import type { Connection } from '../camera/connect.js';
import { guarded } from '../lifetime.js';
import type { CanvasEngine } from './engine.js';
import type { Surface, TileRequest } from './surface.js';
import type { CanvasCallbacks, CanvasFrame, CanvasOptions } from './types.js';

const USUAL_TILE_SIZE = 256;

/** Draws a frame, with the user's callbacks between the engine's steps. Any of them may destroy the canvas. */
export function drawFrame(connection: Connection<CanvasEngine>, surface: Surface, options: CanvasOptions): void {
  const { whenLoaded, signal } = connection;
  const { context } = surface;
  const view = connection.engine().view();
  const [width, height] = [view.width, view.height].map((side) => Math.round(side * view.pixelRatio));
  if (context.canvas.width !== width || context.canvas.height !== height) {
    Object.assign(context.canvas, { width, height });
  }

  function drawTile(request: TileRequest): void {
    const { id, area, zoom, life } = request;
    const side = Math.floor(options.tiles?.size ?? USUAL_TILE_SIZE);
    const tileContext = surface.tileContext(request, side, connection.engine().background());
    const finish = (): void => {
      if (surface.pending.delete(id)) whenLoaded((engine) => engine.finish_tile(id));
    };
    const drawn = options.onTile?.(tileContext, { area, zoom, signal: life.signal });
    if (typeof drawn?.then !== 'function') return finish();
    drawn.then(finish, (error: unknown) => life.signal.aborted || reportError(error));
  }

  const { a, b, c, d, e, f } = view.matrix;
  const frame: CanvasFrame = {
    ...view,
    useScreen: () => context.setTransform(view.pixelRatio, 0, 0, view.pixelRatio, 0, 0),
    useWorld() {
      frame.useScreen();
      context.transform(a, b, c, d, e, f);
    },
  };

  function drawLayer(draw: CanvasCallbacks['onDrawOver']): void {
    context.save();
    frame.useWorld();
    context.beginPath();
    guarded(() => draw?.(context, frame));
    context.restore();
    context.resetTransform();
  }

  connection.engine().request_tiles();
  const steps = [
    ...surface.queued.splice(0).map((request) => () => guarded(() => drawTile(request))),
    () => connection.engine().draw_backdrop(),
    () => drawLayer(options.onDrawUnder),
    () => connection.engine().draw_scene(),
    () => drawLayer(options.onDrawOver),
    () => connection.engine().draw_aids(),
  ];
  for (const step of steps) if (!signal.aborted) step();
}
