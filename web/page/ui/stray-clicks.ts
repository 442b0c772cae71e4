import { CLICK_DELAY } from '../../src/reader/input.js';
import { byId } from '../elements.js';

/** A tap on the text can bring up a button under the finger, which must not get that tap's click. */
export function dropStrayClicks(): void {
  const isInText = ({ target }: Event): boolean => byId('text').contains(target as Node);
  let liftedAt = -Infinity;
  const onClick = (event: MouseEvent): void => {
    if (isInText(event) || event.detail === 0 || event.timeStamp - liftedAt > CLICK_DELAY) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('pointerup', (event) => (liftedAt = isInText(event) ? event.timeStamp : -Infinity), {
    capture: true,
  });
  addEventListener('click', onClick, { capture: true });
}
