import { PIN_ATTRIBUTES, placePin } from './pins.js';
import type { CameraView, Rect } from './types.js';

/** What a line of text would leave a gap under, for its letters' tails. */
const PICTURES = 'img, picture, svg, canvas, video, iframe, object, embed';

const CSS = `
:host { display: block; position: relative; overflow: hidden; overflow: clip; isolation: isolate }
:host([hidden]) { display: none }
div { position: absolute; top: 0; left: 0 }
#content { width: max-content; transform-origin: 0 0 }
#content ::slotted(:is(${PICTURES})) { vertical-align: top }
#content ::slotted(picture), .pictures { line-height: 0 }
.pictures ::slotted(svg) { line-height: normal }
#overlay { inset: 0; pointer-events: none }
#overlay ::slotted(*) { pointer-events: auto }
#overlay ::slotted([data-x][data-y]) { position: absolute; top: 0; left: 0 }
#overlay ::slotted([data-width][data-height]) { box-sizing: border-box; transform-origin: 0 0 }
.waiting { visibility: hidden }
[part~=thumb] { border-radius: 4px; background: #dddd; box-shadow: 0 0 0 1px #0008 }
[part~=active] { background: #fff }`;

function isPictureOrBlank(node: Node): boolean {
  if (node instanceof Element)
    return node.matches(PICTURES) || (node.matches('a') && [...node.childNodes].every(isPictureOrBlank));
  return !(node instanceof Text && node.data.trim());
}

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
    const slot = this.content.appendChild(document.createElement('slot'));
    // A picture that is lower than a line would be measured as high as one.
    slot.addEventListener('slotchange', () => {
      const isPictures = slot.assignedNodes({ flatten: true }).every(isPictureOrBlank);
      this.content.classList.toggle('pictures', isPictures);
    });
    this.#overlay = add({ id: 'overlay', className: 'waiting' });
    this.#pins = this.#overlay.appendChild(Object.assign(document.createElement('slot'), { name: 'overlay' }));
    this.#thumbs = [add({ hidden: true }), add({ hidden: true })];

    new MutationObserver(() => this.#placePins()).observe(host, { subtree: true, attributeFilter: PIN_ATTRIBUTES });
    this.#pins.addEventListener('slotchange', () => this.#placePins());
  }

  /** The content's size, unless it has none. */
  contentRect(): Rect | undefined {
    const { offsetWidth: width, offsetHeight: height } = this.content;
    return width > 0 && height > 0 ? { x: 0, y: 0, width, height } : undefined;
  }

  /** Shows the content, which is hidden at first so that it does not flash by untransformed. */
  reveal(): void {
    this.content.classList.remove('waiting');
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

  #placePins(): void {
    if (!this.#view) return;
    for (const pin of this.#pins.assignedElements({ flatten: true })) placePin(pin as HTMLElement, this.#view.matrix);
  }
}
