// What a reader, a camera or a canvas does to its element, for as long as its signal lasts.

export type Surface = HTMLElement | SVGElement;

export function checkElement(element: Surface): void {
  if (element?.nodeType !== 1) throw new TypeError('pinchread: the first argument must be an element');
}

/** Returns a function that asks for one call of `step` in the next frame. */
export function onNextFrame(signal: AbortSignal, step: (time: number) => void): () => void {
  let request = 0;
  signal.addEventListener('abort', () => cancelAnimationFrame(request));
  const run = (time: number): void => {
    request = 0;
    step(time);
  };
  return () => {
    if (!signal.aborted) request ||= requestAnimationFrame(run);
  };
}

/** Returns a function that sets one inline style. An empty value, or an abort, gives the element its own back. */
export function borrowStyle(element: Surface, name: string, signal: AbortSignal): (value: string) => void {
  const own = element.style.getPropertyValue(name);
  const set = (value: string): void => element.style.setProperty(name, value || own);
  signal.addEventListener('abort', () => set(''));
  return set;
}

/** Returns a function that makes the element focusable, as keys need, or not. Its own tabindex is left alone. */
export function borrowFocus(element: Surface, signal: AbortSignal): (isFocusable: boolean) => void {
  let isBorrowed = false;
  const set = (isFocusable: boolean): void => {
    if (isFocusable === isBorrowed || (isFocusable && element.hasAttribute('tabindex'))) return;
    isBorrowed = isFocusable;
    if (isFocusable) element.tabIndex = 0;
    else element.removeAttribute('tabindex');
  };
  signal.addEventListener('abort', () => set(false));
  return set;
}

/** Runs a user's code, whose failure must not cut the engine's work short. */
export function guarded(action: () => void): void {
  try {
    action();
  } catch (error) {
    reportError(error);
  }
}
