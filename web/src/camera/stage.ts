import type { CameraView, Rect } from './types.js';

const CSS = `
:host { display: block; position: relative; overflow: hidden; overflow: clip; isolation: isolate }
:host([hidden]) { display: none }
div { position: absolute; top: 0; left: 0 }
#content { width: max-content; transform-origin: 0 0 }
#overlay { inset: 0; pointer-events: none }
#overlay ::slotted(*) { pointer-events: auto }
#overlay ::slotted([data-x][data-y]) { position: absolute; top: 0; left: 0 }
#overlay ::slotted([data-width][data-height]) { box-sizing: border-box; transform-origin: 0 0 }
.waiting { visibility: hidden }
[part~=thumb] { border-radius: 4px; background: #dddd; box-shadow: 0 0 0 1px #0008 }
[part~=active] { background: #fff }`;

let sheet: CSSStyleSheet | undefined;

/** What a `<zoom-canvas>` shows: its content, its overlay and its scrollbars. */
export class Stage {
  readonly content: HTMLElement;
  readonly #overlay: HTMLElement;
  readonly #pins: HTMLSlotElement;
  readonly #thumbs: HTMLElement[];
  #view: CameraView | undefined;

  constructor(host: HTMLElement) {
    const root = host.attachShadow({ mode: 'open' });
    // Unlike a style element, a constructed sheet passes a strict content security policy.
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(CSS);
    root.adoptedStyleSheets = [sheet];
    const add = (fields: Partial<HTMLElement>): HTMLElement =>
      root.appendChild(Object.assign(document.createElement('div'), fields));

    this.content = add({ id: 'content', className: 'waiting' });
    this.content.append(document.createElement('slot'));
    this.#overlay = add({ id: 'overlay', className: 'waiting' });
    this.#pins = this.#overlay.appendChild(Object.assign(document.createElement('slot'), { name: 'overlay' }));
    this.#thumbs = [add({ hidden: true }), add({ hidden: true })];

    const attributeFilter = ['data-x', 'data-y', 'data-width', 'data-height'];
    new MutationObserver(() => this.#placePins()).observe(host, { subtree: true, attributeFilter });
    this.#pins.addEventListener('slotchange', () => this.#placePins());
  }

  /** The content's size, unless it has none. */
  contentRect(): Rect | undefined {
    const { offsetWidth: width, offsetHeight: height } = this.content;
    return width > 0 && height > 0 ? { x: 0, y: 0, width, height } : undefined;
  }

  /** Shows the content, which is hidden at first so that it does not flash by untransformed. */
  reveal(): void {
    this.content.className = '';
  }

  show(view: CameraView): void {
    this.#view = view;
    this.reveal();
    this.#overlay.className = '';
    this.content.style.transform = view.css;
    this.#placePins();
    this.#thumbs.forEach((element, index) => {
      const thumb = view.scrollbars[index];
      element.hidden = !thumb;
      if (!thumb) return;
      element.part.value = thumb.active ? 'thumb active' : 'thumb';
      const { x, y, width, height } = thumb;
      Object.assign(element.style, { translate: `${x}px ${y}px`, width: `${width}px`, height: `${height}px` });
    });
  }

  /** Uses `translate` and `rotate`, which leaves `transform` free for a pin's own offset. */
  #placePins(): void {
    if (!this.#view) return;
    const { matrix, zoom, rotation, scale } = this.#view;
    for (const { dataset, style } of this.#pins.assignedElements({ flatten: true }) as HTMLElement[]) {
      const read = (name: string): number => parseFloat(dataset[name] ?? '');
      const [x, width, height] = [read('x'), read('width'), read('height')];
      const isRect = width >= 0 && height >= 0;
      // In a y-up world, a rectangle's top edge is the one with the greater y.
      const y = read('y') + (isRect && scale.y < 0 ? height : 0);
      if (!Number.isFinite(x + y)) continue;
      style.translate = `${matrix.a * x + matrix.c * y + matrix.e}px ${matrix.b * x + matrix.d * y + matrix.f}px`;
      if (!isRect) continue;
      Object.assign(style, { width: `${width * zoom}px`, height: `${height * zoom}px`, rotate: `${rotation}rad` });
    }
  }
}
