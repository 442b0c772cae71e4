import { connect, type Connection } from '../camera/connect.js';
import type { Point } from '../camera/types.js';
import { listenOn } from '../dom-input.js';
import { borrowStyle } from '../lifetime.js';
import { CALLBACKS, checkCanvasOptions, checkItem } from './checks.js';
import { type CanvasEngine, loadClasses } from './engine.js';
import { drawFrame } from './frame.js';
import type { Item, ItemEvent, ItemId } from './items.js';
import { followOverlay } from './overlay.js';
import { Surface, USUAL_FONT } from './surface.js';
import type { Canvas, CanvasOptions } from './types.js';

/** Its matrix may be a `DOMMatrix` that its owner goes on changing. */
function copyOf(item: Item): Item {
  if (!item.matrix) return { ...item };
  const { a, b, c, d, e, f } = item.matrix;
  return { ...item, matrix: { a, b, c, d, e, f } };
}

/** A canvas that fills `element`, which needs a height of its own. */
export function createCanvas(element: HTMLElement, options: CanvasOptions = {}): Canvas {
  const surface = new Surface();
  const connection: Connection<CanvasEngine> = connect(element, options, {
    name: 'canvas',
    callbacks: CALLBACKS,
    check: checkCanvasOptions,
    async load() {
      const { WasmCanvas } = await loadClasses();
      return (settings, size) => new WasmCanvas(settings, size, surface);
    },
    amend: (event: Partial<ItemEvent>) =>
      event.position ? { ...event, position: withoutMatrix(event.item!, event.position) } : event,
    draw(options) {
      drawFrame(connection, surface, options);
      if (!signal.aborted) placeOverlay();
    },
  });
  const { camera, engine, run, whenLoaded, signal } = connection;
  const { canvas } = surface.context;
  /** As they were given. The engine knows where dragging has left them. */
  const items = new Map<ItemId, Item>();

  surface.fontFamily = options.fontFamily ?? USUAL_FONT;
  Object.assign(canvas.style, { position: 'absolute', inset: '0', width: '100%', height: '100%' });
  if (['static', ''].includes(getComputedStyle(element).position)) borrowStyle(element, 'position', signal)('relative');
  element.prepend(canvas);
  const placeOverlay = followOverlay(element, connection);
  const measureAgain = (): void => whenLoaded((engine) => engine.measure_again());
  listenOn(element, signal)('loadingdone', measureAgain, document.fonts);
  signal.addEventListener('abort', () => {
    canvas.remove();
    items.clear();
    for (const id of [...surface.pending.keys()]) surface.cancelTile(id);
  });

  /** The engine has one translation for an item, of which its matrix gives a part. */
  function withoutMatrix(id: ItemId, { x, y }: Point): Point {
    const { e = 0, f = 0 } = items.get(id)?.matrix ?? {};
    return { x: x - e, y: y - f };
  }

  function get(id: ItemId): Item | undefined {
    const position = engine().position(id);
    return position && { ...copyOf(items.get(id)!), ...withoutMatrix(id, position) };
  }

  function forget(id: ItemId): void {
    items.delete(id);
    engine().children(id).forEach(forget);
  }

  return Object.freeze<Canvas>({
    ...camera,
    canvas,
    add(item, parent) {
      checkItem(item);
      const id = run((engine) => engine.add(item, parent));
      items.set(id, copyOf(item));
      return id;
    },
    get,
    update(id, changes) {
      checkItem(changes);
      const before = get(id);
      if (!before) throw new Error('pinchread: item: is not in the scene');
      const item = { ...before, ...changes } as Item;
      run((engine) => engine.replace(id, item));
      items.set(id, copyOf(item));
    },
    raise: (id) => run((engine) => engine.raise(id)),
    remove(id) {
      forget(id);
      run((engine) => engine.remove(id));
    },
    clear() {
      items.clear();
      run((engine) => engine.clear());
    },
    children: (parent) => engine().children(parent),
    pick: (point, options) => engine().pick(point, { ...options }),
    itemsIn: (rect, options) => engine().items_in(rect, { ...options }),
    bounds: (id) => engine().bounds(id),
    invalidateTiles: (region) => whenLoaded((engine) => engine.invalidate_tiles(region)),
    redraw: () => whenLoaded((engine) => engine.redraw()),
    setOptions(changes) {
      camera.setOptions(changes);
      if ('fontFamily' in changes) {
        surface.fontFamily = changes.fontFamily ?? USUAL_FONT;
        measureAgain();
      }
      if ('onTile' in changes) whenLoaded((engine) => engine.invalidate_tiles());
      whenLoaded((engine) => engine.redraw());
    },
  });
}
