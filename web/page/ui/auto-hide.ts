import { host, onChange } from '../main.js';

/** A press that moves less than this (px) and ends within TAP_TIME (ms) is a tap. */
const TAP_SLOP = 10;
const TAP_TIME = 350;
/** A mouse this near the bottom (px) calls the controls up. */
const HOVER_ZONE = 120;

/** Sends the controls away while the text is being moved, and brings them back on a tap. */
export function autoHide(controls: HTMLElement, text: HTMLElement): void {
  const setAway = (away: boolean): boolean => controls.classList.toggle('away', away);
  const hasSelection = (): boolean => document.getSelection()?.isCollapsed === false;
  const isTaken = ({ x, y }: PointerEvent): boolean =>
    !!host.driver?.engine.takes_tap(x, y) && !host.getState().footnote;
  const isForEngine = ({ x, y }: PointerEvent): boolean => {
    const { engine } = host.driver ?? {};
    return !!engine && (engine.is_gliding() || engine.takes_tap(x, y) || !!host.driver?.menu());
  };
  const mayTap = (event: PointerEvent): boolean =>
    event.isPrimary &&
    event.button === 0 &&
    !(event.target instanceof HTMLAnchorElement) &&
    !hasSelection() &&
    !isForEngine(event);
  let press: { event: PointerEvent; mayTap: boolean; isTaken: boolean } | undefined;

  // Captured, so as to see the glide before the reader stops it.
  text.addEventListener('pointerdown', (event) => (press = { event, mayTap: mayTap(event), isTaken: isTaken(event) }), {
    capture: true,
  });
  text.addEventListener('pointermove', (event) => {
    if (press?.event.pointerId === event.pointerId) {
      if (Math.hypot(event.x - press.event.x, event.y - press.event.y) < TAP_SLOP) return;
      press = undefined;
      setAway(true);
    } else if (event.pointerType === 'mouse' && !event.buttons && event.movementY) {
      if (event.y > innerHeight - HOVER_ZONE) setAway(false);
    }
  });
  addEventListener('pointerup', (event) => {
    if (press?.mayTap && event.timeStamp - press.event.timeStamp < TAP_TIME) controls.classList.toggle('away');
    // They would lie over the page that it turns to, the picture that it opens, or a selection's menu.
    else if (press && ((press.isTaken && !host.driver?.menu()) || hasSelection())) setAway(true);
    press = undefined;
  });
  // A long press that selects ends in no `pointerup`.
  text.addEventListener('contextmenu', () => hasSelection() && setAway(true));
  // After a link within the text, the way back is in the controls.
  text.addEventListener('click', ({ target }) => {
    if (target instanceof HTMLAnchorElement && !target.target && !host.getState().footnote) setAway(false);
  });
  // They would hide the sentence that is being read, so they leave for as long as that goes on.
  let beforeSpeech: boolean | undefined;
  onChange(({ speech }) => {
    if (!!speech === (beforeSpeech !== undefined)) return;
    const wasAway = controls.classList.contains('away');
    setAway(!!speech || (wasAway && beforeSpeech!));
    beforeSpeech = speech ? wasAway : undefined;
  });
  text.addEventListener('wheel', () => setAway(true), { passive: true });
  text.addEventListener('keydown', (event) => event.defaultPrevented && setAway(true));
}
