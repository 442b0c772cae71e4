import type { Connection } from '../camera/connect.js';
import { PIN_ATTRIBUTES, placePin } from '../camera/pins.js';
import { setStyle, type Style } from '../dom.js';
import { borrowStyle } from '../lifetime.js';
import type { Matrix } from '../messages/camera.js';
import type { CanvasEngine } from './engine.js';

const PINS = ':scope > [slot=overlay]:is([data-x][data-y], [data-item])';
const PINNED: Style = { position: 'absolute', top: '0', left: '0', transformOrigin: '0 0' };

/** Keeps the host's pinned children in place. Returns a function to call for each frame. */
export function followOverlay(host: HTMLElement, { engine, signal }: Connection<CanvasEngine>): () => void {
  const setOverflow = borrowStyle(host, 'overflow', signal);
  /** Each with the inline styles that it had, to be given back. */
  const pins = new Map<HTMLElement, Style>();
  let hasDrawn = false;

  function matrixOf({ dataset }: HTMLElement, world: Matrix): Matrix | undefined {
    if (dataset.item === undefined) return world;
    return /^\d+$/.test(dataset.item) ? engine().item_matrix(Number(dataset.item)) : undefined;
  }

  function place(): void {
    if (pins.size === 0) return;
    const world = hasDrawn ? engine().view().matrix : undefined;
    for (const [pin, own] of pins) {
      const matrix = world && matrixOf(pin, world);
      pin.style.visibility = matrix ? own.visibility! : 'hidden';
      if (matrix) placePin(pin, matrix, '0');
    }
  }

  function findPins(): void {
    const found = new Set(signal.aborted ? [] : host.querySelectorAll<HTMLElement>(PINS));
    for (const [pin, own] of pins) if (!found.has(pin) && pins.delete(pin)) setStyle(pin, own);
    for (const pin of [...found].filter((pin) => !pins.has(pin))) {
      const isRect = pin.matches('[data-width][data-height]');
      const pinned = { ...PINNED, ...(isRect && { boxSizing: 'border-box' }) };
      const names = [
        ...Object.keys(pinned),
        'visibility',
        'translate',
        ...(isRect ? ['width', 'height', 'rotate'] : []),
      ];
      pins.set(pin, Object.fromEntries(names.map((name) => [name, pin.style[name as 'top']])));
      setStyle(pin, pinned);
    }
    setOverflow(pins.size > 0 ? 'clip' : '');
    place();
  }

  const observer = new MutationObserver(findPins);
  observer.observe(host, { childList: true, subtree: true, attributeFilter: [...PIN_ATTRIBUTES, 'data-item', 'slot'] });
  signal.addEventListener('abort', () => {
    observer.disconnect();
    findPins();
  });
  findPins();
  return () => {
    hasDrawn = true;
    place();
  };
}
