import type { TilePlace } from '../messages/canvas.js';

/** Views of the engine's memory, good only during the call. */
type Matrix = Float64Array & [number, number, number, number, number, number];
type Box = Float64Array & [number, number, number, number];

export const USUAL_FONT = 'system-ui, sans-serif';
/** Text is measured at this size, and set at no larger one: the transform does the rest. */
const FONT_SIZE = 200;

export interface TileRequest extends TilePlace {
  id: number;
  slot: number;
  matrix: DOMMatrix;
  life: AbortController;
}

function newContext(): CanvasRenderingContext2D {
  return document.createElement('canvas').getContext('2d')!;
}

/** What the engine draws on, in device pixels. None of it throws, or runs a user's code. */
export class Surface {
  readonly context = newContext();
  fontFamily = USUAL_FONT;
  /** The tiles that have been asked for and not yet drawn. */
  readonly pending = new Map<number, TileRequest>();
  /** Those of them that have not been started. */
  readonly queued: TileRequest[] = [];
  readonly #ruler = newContext();
  readonly #tiles: (CanvasRenderingContext2D | undefined)[] = [];

  /** `style` has the bits 1 bold, 2 italic and 4 monospace. */
  #useFont(context: CanvasRenderingContext2D, style: number, size: number): void {
    const family = style & 4 ? 'ui-monospace, monospace' : this.fontFamily;
    context.font = `${style & 2 ? 'italic ' : ''}${style & 1 ? 'bold ' : ''}${size}px ${family}`;
    // Widths must scale evenly, whatever the size.
    context.textRendering = 'geometricPrecision';
  }

  #useColor(rgba: number): void {
    this.context.fillStyle = `#${(rgba >>> 0).toString(16).padStart(8, '0')}`;
  }

  measure(text: string, style: number): number {
    this.#useFont(this.#ruler, style, FONT_SIZE);
    return this.#ruler.measureText(text).width / FONT_SIZE;
  }

  fillPolygons(corners: Float32Array, rgba: number): void {
    const { context } = this;
    context.beginPath();
    for (let at = 0; at < corners.length; at += 2) {
      if (Number.isNaN(corners[at])) context.moveTo(corners[at + 2]!, corners[at + 3]!);
      else context.lineTo(corners[at]!, corners[at + 1]!);
    }
    this.#useColor(rgba);
    context.fill();
  }

  fillBox(x: number, y: number, width: number, height: number, rgba: number): void {
    this.#useColor(rgba);
    this.context.fillRect(x, y, width, height);
  }

  drawText(text: string, style: number, [a, b, c, d, e, f]: Matrix, rgba: number): void {
    const { context } = this;
    // A few sizes serve for all, since browsers are slow to set a font.
    const size = Math.min(Math.max(2 ** Math.round(Math.log2(Math.hypot(a, b))), 16), FONT_SIZE);
    this.#useFont(context, style, size);
    this.#useColor(rgba);
    context.textAlign = 'left';
    context.setTransform(a / size, b / size, c / size, d / size, e, f);
    context.fillText(text, 0, 0);
    context.resetTransform();
  }

  drawImage(image: CanvasImageSource, [a, b, c, d, e, f]: Matrix): void {
    const { context } = this;
    context.setTransform(a, b, c, d, e, f);
    context.imageSmoothingQuality = 'high';
    try {
      context.drawImage(image, 0, 0, 1, 1);
    } catch (error) {
      // A listener for errors is a user's code.
      queueMicrotask(() => reportError(error));
    }
    context.resetTransform();
  }

  requestTile(id: number, slot: number, tile: TilePlace, matrix: Matrix): void {
    const request = { ...tile, id, slot, matrix: new DOMMatrix([...matrix]), life: new AbortController() };
    this.pending.set(id, request);
    this.queued.push(request);
  }

  cancelTile(id: number): void {
    const request = this.pending.get(id);
    if (!request) return;
    this.pending.delete(id);
    // Its callback may draw on yet, so its canvas is not recycled.
    this.#tiles[request.slot] = undefined;
    queueMicrotask(() => request.life.abort());
  }

  /** Cleared, and transformed to the world. */
  tileContext({ slot, matrix }: TileRequest, side: number, background: string): CanvasRenderingContext2D {
    const context = (this.#tiles[slot] ??= newContext());
    context.canvas.width = context.canvas.height = side;
    context.save();
    context.fillStyle = background;
    context.fillRect(0, 0, side, side);
    context.restore();
    context.setTransform(matrix);
    return context;
  }

  showTile(slot: number, [a, b, c, d, e, f]: Matrix, [x, y, width, height]: Box): void {
    const [{ context }, tile] = [this, this.#tiles[slot]?.canvas];
    if (!tile) return;
    if (a === 1 && b === 0 && Number.isInteger(e) && Number.isInteger(f)) return context.drawImage(tile, e, f);
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    context.setTransform(a, b, c, d, e, f);
    context.imageSmoothingQuality = 'low';
    // Tiles overlap a little, or their smoothed edges would let the background through.
    const overlap = 0.6 / Math.hypot(a, b);
    context.drawImage(tile, -overlap, -overlap, tile.width + 2 * overlap, tile.height + 2 * overlap);
    context.restore();
  }
}
