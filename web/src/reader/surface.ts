import { context2d, putPixels, watchPixelRatio } from '../dom.js';

/** iOS Safari draws nothing on a larger canvas. */
const MAX_PIXELS = 16_777_216;

export interface SurfaceSize {
  /** CSS pixels, before any transform. */
  width: number;
  height: number;
  /** Buffer pixels per CSS pixel. */
  scale: number;
  pixelWidth: number;
  pixelHeight: number;
}

/** A canvas whose buffer matches the device pixels under it. */
export class Surface {
  /** Undefined while the canvas is hidden or has no area. */
  size: SurfaceSize | undefined;
  readonly canvas: HTMLCanvasElement;
  /** The canvas has no picture, or has lost it. */
  #isBlank = true;
  readonly #context: CanvasRenderingContext2D;
  readonly #onResize: () => void;
  #deviceBox: ResizeObserverSize | undefined;

  constructor(canvas: HTMLCanvasElement, signal: AbortSignal, onResize: () => void) {
    this.canvas = canvas;
    this.#context = context2d(canvas);
    this.#onResize = onResize;

    // A change in one box need not show in the other, and Safari has no device-pixel box.
    const boxes: ResizeObserverBoxOptions[] = ['content-box'];
    if ('devicePixelContentBoxSize' in ResizeObserverEntry.prototype) boxes.push('device-pixel-content-box');
    for (const box of boxes) {
      const observer = new ResizeObserver(([entry]) => {
        this.#deviceBox = entry?.devicePixelContentBoxSize?.[0];
        this.measure();
      });
      observer.observe(canvas, { box });
      signal.addEventListener('abort', () => observer.disconnect());
    }
    watchPixelRatio(signal, () => this.measure());
    const refill = (): void => {
      this.#isBlank = true;
      onResize();
    };
    canvas.addEventListener('contextrestored', refill, { signal });
  }

  measure(): void {
    const size = this.#currentSize();
    if (JSON.stringify(size) === JSON.stringify(this.size)) return;
    this.size = size;
    this.#onResize();
  }

  needsPicture({ pixelWidth, pixelHeight }: SurfaceSize): boolean {
    return this.#isBlank || this.canvas.width !== pixelWidth || this.canvas.height !== pixelHeight;
  }

  present(memory: WebAssembly.Memory, address: number, { pixelWidth, pixelHeight }: SurfaceSize): void {
    if (this.canvas.width !== pixelWidth) this.canvas.width = pixelWidth;
    if (this.canvas.height !== pixelHeight) this.canvas.height = pixelHeight;
    putPixels(this.#context, memory, address);
    this.#isBlank = false;
  }

  /** Whether each pixel of the buffer is one of the screen's, which a transform or a zoomed page would undo. */
  isOneToOne(): boolean {
    const { width, height } = this.canvas.getBoundingClientRect();
    const ratio = devicePixelRatio * (window.visualViewport?.scale ?? 1);
    const { pixelWidth = 0, pixelHeight = 0 } = this.size ?? {};
    // Below one, a browser's rounding of the strips' lengths would show.
    return ratio >= 1 && Math.abs(width * ratio - pixelWidth) <= 1 && Math.abs(height * ratio - pixelHeight) <= 1;
  }

  #currentSize(): SurfaceSize | undefined {
    if (this.canvas.getClientRects().length === 0) return undefined;
    // Unlike the bounding box this ignores transforms, and unlike clientWidth it keeps fractions.
    const style = getComputedStyle(this.canvas);
    const width = parseFloat(style.width);
    const height = parseFloat(style.height);
    const ratio = devicePixelRatio * (this.canvas.currentCSSZoom ?? 1);
    const scale = Math.min(ratio, Math.sqrt(MAX_PIXELS / ((width + 2) * (height + 2))));
    // The device box knows how the edges were snapped, but it may be stale, and device emulation misreports it.
    const pixels = (length: number, reported = NaN): number =>
      Math.abs(reported - length * scale) <= 1 ? reported : Math.round(length * scale);
    const pixelWidth = pixels(width, this.#deviceBox?.inlineSize);
    const pixelHeight = pixels(height, this.#deviceBox?.blockSize);
    return pixelWidth > 0 && pixelHeight > 0 ? { width, height, scale, pixelWidth, pixelHeight } : undefined;
  }
}
