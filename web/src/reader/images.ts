import { scratchContext } from '../dom.js';
import type { Engine } from './engine.js';

/** An image's index, the size that the engine wants it at, and its pixels. A broken one has none. */
type Supply = (index: number, width: number, height: number, pixels: Uint8Array) => void;

/** The engine starts every SVG with this. */
const LESS_THAN = 0x3c;
/** The longer side (px) of a cover's thumbnail. */
const COVER_SIZE = 420;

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

/** If the open text has a cover, a function that makes a thumbnail of it, also once another text is open. */
export function coverOf(engine: Engine): (() => Promise<Blob | null>) | undefined {
  const index = engine.cover();
  if (index === undefined) return undefined;
  const bytes = engine.image_bytes(index) as Uint8Array<ArrayBuffer>;
  const shrink = (image: HTMLImageElement | ImageBitmap): Promise<Blob | null> => {
    const scale = COVER_SIZE / Math.max(image.width, image.height);
    const context = draw(image, Math.ceil(image.width * scale), Math.ceil(image.height * scale));
    // What is transparent would turn black.
    Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: '#fff' });
    context.fillRect(0, 0, COVER_SIZE + 1, COVER_SIZE + 1);
    return new Promise((resolve) => context.canvas.toBlob(resolve, 'image/jpeg', 0.85));
  };
  return () =>
    (bytes[0] === LESS_THAN ? useSvg(bytes, shrink) : createImageBitmap(new Blob([bytes])).then(shrink)).catch(
      () => null,
    );
}

async function decode(bytes: Uint8Array<ArrayBuffer>, width: number, height: number): Promise<ImageData> {
  const pixelsOf = (source: CanvasImageSource): ImageData =>
    draw(source, width, height).getImageData(0, 0, width, height);
  if (bytes[0] === LESS_THAN) return useSvg(bytes, pixelsOf);
  const resize = { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' } as const;
  const bitmap = await createImageBitmap(new Blob([bytes]), resize);
  try {
    return pixelsOf(bitmap);
  } finally {
    bitmap.close();
  }
}

/** As an image, an SVG runs no script and loads nothing. The engine has given it a width and a height. */
async function useSvg<T>(bytes: Uint8Array<ArrayBuffer>, use: (image: HTMLImageElement) => T | Promise<T>): Promise<T> {
  const svg = new Blob([bytes], { type: 'image/svg+xml' });
  const load = async (src: string): Promise<T> => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    return use(image);
  };
  const url = URL.createObjectURL(svg);
  try {
    return await load(url);
  } catch {
    // A page's policy may forbid blobs, and one with a foreignObject may taint the canvas.
    return await load(`data:image/svg+xml,${encodeURIComponent(await svg.text())}`);
  } finally {
    URL.revokeObjectURL(url);
  }
}

function draw(source: CanvasImageSource, width: number, height: number): CanvasRenderingContext2D {
  const context = scratchContext();
  Object.assign(context.canvas, { width, height });
  context.imageSmoothingQuality = 'high';
  context.drawImage(source, 0, 0, width, height);
  return context;
}
