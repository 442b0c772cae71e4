import { forwardWheel, type Listen, listenOn, place, type TraceEvent } from '../dom-input.js';
import type { CameraSettings } from './options.js';

/** Says whether the engine used the event. */
type Send = (event: TraceEvent) => boolean;

const BUTTONS = ['left', 'middle'];
/** What keeps its own input. */
const FIELDS = 'input, textarea, select, [contenteditable]:not([contenteditable=false]), [data-camera-ignore]';

/** Whether the event came through something that matches `selector`, below `element`. */
function cameThrough(event: Event, selector: string, element?: Element): boolean {
  const path = event.composedPath();
  const below = element ? path.slice(0, path.indexOf(element)) : path;
  return below.some((target) => target instanceof Element && target.matches(selector));
}

export function listenOutsideFields(element: Element, signal: AbortSignal): Listen {
  const listen = listenOn(element, signal);
  return <E extends Event>(type: string, listener: (event: E) => void) =>
    listen(type, (event: E) => cameThrough(event, FIELDS, element) || listener(event));
}

/**
 * Translates pointers and wheels. Returns a function to call for each tap, which lets that press click: any other
 * press that the engine used was a drag.
 */
export function forwardPointers(
  element: Element,
  signal: AbortSignal,
  send: Send,
  takesPinch: (isByFingers: boolean) => boolean = () => true,
): () => void {
  const listen = listenOutsideFields(element, signal);
  const intercept = listenOn(element, signal, true);
  /** The button that each pointer went down with. */
  const held = new Map<number, string>();
  let blocksClick = false;

  const sendFinite: Send = (event) => Number.isFinite(Number(event.x) + Number(event.y)) && send(event);
  function sendPointer(type: TraceEvent['type'], event: PointerEvent): boolean {
    const { pointerId: id, pointerType, shiftKey: shift } = event;
    const pointer = pointerType === 'touch' || pointerType === 'pen' ? pointerType : 'mouse';
    return sendFinite({ ...place(element, event), type, id, pointer, shift, button: held.get(id) ?? 'left' });
  }

  function release(type: 'up' | 'cancel', event: PointerEvent): void {
    if (held.has(event.pointerId)) sendPointer(type, event);
    held.delete(event.pointerId);
  }

  function forget(event: Event): void {
    held.clear();
    send({ t: event.timeStamp, type: 'blur' });
  }

  intercept('pointerdown', () => (blocksClick &&= held.size > 0));
  listen('pointerdown', (event: PointerEvent) => {
    const button = BUTTONS[event.button];
    if (!button) return;
    held.set(event.pointerId, button);
    blocksClick = sendPointer('down', event);
  });
  // Capturing the pointer would take clicks away from the content, so a held one is followed on the window.
  const followHeld = (event: PointerEvent): void => {
    if (!held.has(event.pointerId)) return;
    // A release over an iframe is never reported here.
    if (event.isTrusted && event.pointerType === 'mouse' && event.buttons === 0) release('cancel', event);
    else sendPointer('move', event);
  };
  intercept('pointermove', followHeld, window);
  intercept('pointerup', (event: PointerEvent) => release('up', event), window);
  intercept('pointercancel', (event: PointerEvent) => release('cancel', event), window);

  const isHovering = (event: PointerEvent): boolean => event.pointerType === 'mouse' && !held.has(event.pointerId);
  intercept('pointermove', (event: PointerEvent) => isHovering(event) && sendPointer('move', event));
  listen('pointerleave', (event: PointerEvent) => isHovering(event) && sendPointer('cancel', event));

  for (const type of ['selectstart', 'dragstart']) {
    intercept(type, (event) => held.size > 0 && blocksClick && event.preventDefault());
  }
  // The middle button would start the browser's own scrolling.
  listen('mousedown', (event: MouseEvent) => event.button === 1 && blocksClick && event.preventDefault());
  for (const type of ['click', 'auxclick']) {
    intercept(type, (event: MouseEvent) => {
      // A click from the keyboard has no detail.
      if (!blocksClick || event.detail === 0) return;
      event.preventDefault();
      event.stopPropagation();
    });
  }
  listenOn(element, signal)('blur', forget, window);
  intercept('visibilitychange', forget, document);
  // Safari's pinch events are always cancelled, so one that is not wanted must not be heard at all.
  const listenToWheel: Listen = <E extends Event>(type: string, listener: (event: E) => void) =>
    listen(type, (event: E) => (type === 'wheel' || takesPinch(held.size > 1)) && listener(event));
  forwardWheel(element, listenToWheel, sendFinite);

  return () => {
    blocksClick = false;
  };
}

/** Autofill sends key events with no key. */
export function readKey(event: KeyboardEvent): { key: string; ctrl: boolean; meta: boolean; shift: boolean } | false {
  const { key, ctrlKey: ctrl, metaKey: meta, shiftKey: shift } = event;
  return typeof key === 'string' && { key, ctrl, meta, shift };
}

/** Translates keys while the element has the focus. Keys that are only held also count while the mouse is over it. */
export function forwardKeys(element: Element, signal: AbortSignal, send: Send, settings: () => CameraSettings): void {
  function sendKey(type: 'key' | 'keyup', event: KeyboardEvent): boolean {
    const key = readKey(event);
    return key && send({ t: event.timeStamp, type, ...key });
  }

  listenOutsideFields(element, signal)('keydown', (event: KeyboardEvent) => {
    const pressesButton = event.key === ' ' && cameThrough(event, 'button, summary', element);
    if (event.defaultPrevented || pressesButton || (event.altKey && event.key !== 'Alt')) return;
    if (sendKey('key', event)) event.preventDefault();
  });

  const intercept = listenOn(element, signal, true);
  const noteHeldKey = (event: KeyboardEvent): void => {
    const { zoomKeys, leftDrag } = settings();
    const isHeldKey = event.key === ' ' || zoomKeys?.includes(event.key);
    if (!isHeldKey || event.composedPath().includes(element) || cameThrough(event, FIELDS)) return;
    const isUsed = element.matches(':hover') && sendKey('key', event);
    // Space goes on scrolling the page, unless it is needed to drag.
    if (isUsed && leftDrag === false && event.target === document.body) event.preventDefault();
  };
  intercept('keydown', noteHeldKey, window);
  intercept('keyup', (event: KeyboardEvent) => sendKey('keyup', event), window);
}
