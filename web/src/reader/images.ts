import { scratchContext } from '../dom.js';
import type { Engine } from './engine.js';

/** An image's index, the size that the engine wants it at, and its pixels. A broken one has none. */
type Supply = (index: number, width: number, height: number, pixels: Uint8Array) => void;

/** The engine starts every SVG with this. */
const LESS_THAN = 0x3c;

/** Has the browser decode the images that come into view, one at a time. */
export class Images {
  readonly #engine: Engine;
  readonly #supply: Supply;
  #decoding: Promise<ImageData | undefined> | undefined;

  constructor(engine: Engine, supply: Supply) {
    this.#engine = engine;
    this.#supply = supply;
  }

  decodeWanted(): void {
    const [index, width = 1, height = 1] = this.#decoding ? [] : this.#engine.wanted_image();
    if (index === undefined) return;
    const bytes = this.#engine.image_bytes(index) as Uint8Array<ArrayBuffer>;
    const decoding = (this.#decoding = decode(bytes, width, height).catch(() => undefined));
    void decoding.then((image) => {
      if (decoding !== this.#decoding) return;
      this.#decoding = undefined;
      this.#supply(index, width, height, new Uint8Array(image?.data.buffer ?? new ArrayBuffer(0)));
    });
  }

  /** For a change of document. */
  cancel(): void {
    this.#decoding = undefined;
  }
}

async function decode(bytes: Uint8Array<ArrayBuffer>, width: number, height: number): Promise<ImageData> {
  if (bytes[0] === LESS_THAN) return decodeSvg(new Blob([bytes], { type: 'image/svg+xml' }), width, height);
  const resize = { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' } as const;
  const bitmap = await createImageBitmap(new Blob([bytes]), resize);
  try {
    return pixelsOf(bitmap, width, height);
  } finally {
    bitmap.close();
  }
}

/** As an image, an SVG runs no script and loads nothing. The engine has given it a width and a height. */
async function decodeSvg(svg: Blob, width: number, height: number): Promise<ImageData> {
  const draw = async (src: string): Promise<ImageData> => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    return pixelsOf(image, width, height);
  };
  const url = URL.createObjectURL(svg);
  try {
    return await draw(url);
  } catch {
    // A page's policy may forbid blobs, and one with a foreignObject may taint the canvas.
    return await draw(`data:image/svg+xml,${encodeURIComponent(await svg.text())}`);
  } finally {
    URL.revokeObjectURL(url);
  }
}

function pixelsOf(source: CanvasImageSource, width: number, height: number): ImageData {
  const context = scratchContext();
  Object.assign(context.canvas, { width, height });
  context.imageSmoothingQuality = 'high';
  context.drawImage(source, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}
