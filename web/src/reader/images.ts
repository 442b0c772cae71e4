import { scratchContext } from '../dom.js';
import type { Engine } from './engine.js';

/** A larger image is shrunk to this many pixels, which is still more than a screen shows of it. */
const MAX_PIXELS = 8_000_000;

/** Has the browser decode the images that come into view, one at a time. */
export class Images {
  readonly #engine: Engine;
  readonly #supply: (index: number, pixels: Uint8Array, width: number) => void;
  #decoding: Promise<ImageData | undefined> | undefined;

  /** `supply` gets no pixels for a broken image. */
  constructor(engine: Engine, supply: (index: number, pixels: Uint8Array, width: number) => void) {
    this.#engine = engine;
    this.#supply = supply;
  }

  decodeWanted(): void {
    const index = this.#decoding ? undefined : this.#engine.wanted_image();
    if (index === undefined) return;
    const decoding = (this.#decoding = decode(this.#engine.image_bytes(index)).catch(() => undefined));
    void decoding.then((image) => {
      if (decoding !== this.#decoding) return;
      this.#decoding = undefined;
      this.#supply(index, new Uint8Array(image?.data.buffer ?? new ArrayBuffer(0)), image?.width ?? 0);
    });
  }

  /** For a change of document. */
  cancel(): void {
    this.#decoding = undefined;
  }
}

async function decode(bytes: Uint8Array): Promise<ImageData> {
  const bitmap = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  const scale = Math.min(1, Math.sqrt(MAX_PIXELS / (bitmap.width * bitmap.height)));
  const [width, height] = [Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale)];
  const context = scratchContext();
  Object.assign(context.canvas, { width, height });
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}
