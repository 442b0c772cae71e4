export type Style = Partial<Record<keyof CSSStyleDeclaration & string, string>>;

/** Styles go through the CSSOM, which needs no style sheet and passes a strict content security policy. */
export function setStyle(element: HTMLElement, style: Style): void {
  Object.assign(element.style, style);
}

export function createElement<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: Style,
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setStyle(element, style);
  return element;
}

/** Covers the reader's root element. */
export const FILL: Style = {
  position: 'absolute',
  top: '0',
  left: '0',
  width: '100%',
  height: '100%',
  boxSizing: 'border-box',
};

/** A 2D context for drawing that is read back. */
export function scratchContext(): CanvasRenderingContext2D {
  return context2d(document.createElement('canvas'), { willReadFrequently: true });
}

export function context2d(
  canvas: HTMLCanvasElement,
  settings?: CanvasRenderingContext2DSettings,
): CanvasRenderingContext2D {
  const context = canvas.getContext('2d', settings);
  if (!context) throw new Error('the browser gave no 2D canvas');
  return context;
}

/** Fills a canvas with the RGBA pixels at `address`. The view is made afresh, since growing memory detaches it. */
export function putPixels(context: CanvasRenderingContext2D, memory: WebAssembly.Memory, address: number): void {
  const { width, height } = context.canvas;
  const pixels = new Uint8ClampedArray(memory.buffer, address >>> 0, width * height * 4);
  // All of it: for a part, Chromium first copies the last picture, which costs more than it saves.
  context.putImageData(new ImageData(pixels, width, height), 0, 0);
}

export function watchPixelRatio(signal: AbortSignal, onChange: () => void): void {
  const listener = (): void => {
    watchPixelRatio(signal, onChange);
    onChange();
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', listener, { signal, once: true });
}
