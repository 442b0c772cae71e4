import { create } from '../elements.js';

const SVG = 'http://www.w3.org/2000/svg';

/** A button that shows a symbol of markup/icons.html. */
export function iconButton(icon: string, label: string, onclick: () => void): HTMLButtonElement {
  const svg = document.createElementNS(SVG, 'svg');
  svg.ariaHidden = 'true';
  svg.appendChild(document.createElementNS(SVG, 'use')).setAttribute('href', `#i-${icon}`);
  return create('button', { className: 'icon', ariaLabel: label, title: label, onclick }, svg);
}
