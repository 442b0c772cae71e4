import type { Reader } from '../src/index.js';

/** The usual size, some way into the text, so that there is text on both sides of a pinch. */
export function startOver(reader: Reader): void {
  reader.setFontSize();
  reader.goTo((reader.getDocument()?.length ?? 0) / 3, { replace: true });
}
