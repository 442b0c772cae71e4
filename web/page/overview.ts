import { byId } from './elements.js';
import { closePanel } from './panels.js';
import { focusText, onChange, reader } from './reader.js';

export function toggleOverview(): void {
  closePanel();
  focusText();
  reader.setOverview(!reader.getState().camera);
}

export function setUpOverview(): void {
  onChange(({ camera }) => (byId('surveying').hidden = !camera));
}
