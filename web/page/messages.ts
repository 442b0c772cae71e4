import { byId } from './elements.js';

/** Returns a function that shows a message in `element` for `duration` ms. */
function messageIn(element: HTMLElement, duration: number): (message: string) => void {
  let timer = 0;
  return (message) => {
    if (element.textContent !== message || !timer) element.textContent = message;
    element.classList.add('shown');
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = 0;
      element.classList.remove('shown');
    }, duration);
  };
}

export const showSize = messageIn(byId('size'), 900);
export const showProblem = messageIn(byId('problem'), 7000);
