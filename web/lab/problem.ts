import { byId } from '../page/elements.js';

export function showProblem(message: string): void {
  byId('problem').textContent = message;
}
