import type { Style } from './dom.js';
import { createPinchLens, createPinchMorph, createPinchType, createScrollMorph } from './index.js';
import { BACKGROUNDS } from './messages/tables.js';
import { changedOptions, mergeOptions } from './reader/options.js';
import { DARK_INK, LIGHT_INK, piecesOf, ROOT_STYLE, scrollerStyle } from './reader/plain-text.js';
import type { Reader, ReaderOptions } from './types.js';

/** The props that `<Reader>` has in every framework. */
export interface ReaderContent extends ReaderOptions {
  /** Plain text. For a file, call the reader's `open`. */
  text?: string;
}

/** A reader that follows a component's props. */
export interface MountedReader {
  reader: Reader;
  update(props: ReaderContent): void;
}

const CREATE = {
  type: createPinchType,
  morph: createScrollMorph,
  'pinch-morph': createPinchMorph,
  lens: createPinchLens,
};

/** Makes a `div` in a framework's own way. */
type Div<Node> = (attributes: { style: Style; tabIndex?: number }, children: Node[] | [string]) => Node;

/**
 * What a server puts in the component's element: the text as the reader shows it while its engine loads. A browser
 * renders it only to hydrate, and drops it once the reader is mounted.
 */
export function renderServerText<Node>(props: ReaderContent, div: Div<Node>): Node {
  const options = mergeOptions({}, props);
  const pieces = [...piecesOf(props.text ?? '')].map(({ text, style }) => div({ style }, [asParsed(text)]));
  const style = { ...scrollerStyle(options), ...serverColors(options) };
  return div({ style: ROOT_STYLE }, [div({ style, tabIndex: 0 }, pieces)]);
}

/** The text as it comes out of UTF-8 and an HTML parser, which is what hydration compares it with. */
function asParsed(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, '\ufffd');
}

/** A server knows neither the system's theme nor how light a CSS colour is, so those are left to CSS. */
function serverColors({ theme = 'dark', background, color }: ReaderOptions): Style {
  if (background) {
    // The lightness of the one ink or the other.
    return { background, color: color ?? `lch(from ${background} clamp(9, (50 - l) * 999, 91) 0 0 / 1)` };
  }
  if (theme === 'system') {
    return {
      colorScheme: 'light dark',
      background: `light-dark(${BACKGROUNDS.light}, ${BACKGROUNDS.dark})`,
      color: color ?? `light-dark(${DARK_INK}, ${LIGHT_INK})`,
    };
  }
  const isLight = theme === 'light' || theme === 'sepia';
  return { background: BACKGROUNDS[theme], color: color ?? (isLight ? DARK_INK : LIGHT_INK) };
}

/** Notes the user's place and focus in a server's text. Returns what gives them to the reader's own plain text. */
function leaveServerText(scroller: Element): (own: HTMLElement) => void {
  const { scrollTop } = scroller;
  const hasFocus = scroller.matches(':focus');
  const heights = scrollTop > 0 ? [...scroller.children].map((piece) => getComputedStyle(piece).height) : [];
  return (own) => {
    if (hasFocus) own.focus({ preventScroll: true });
    if (scrollTop === 0) return;
    // Pieces that have been in view have their true heights, and the others a guess.
    [...own.children].forEach((piece, index) => {
      (piece as HTMLElement).style.containIntrinsicHeight = `auto ${heights[index]}`;
    });
    own.scrollTop = scrollTop;
  };
}

/** Only props that have changed are passed on, so that a render keeps the user's place and pinch. */
export function mountReader(element: HTMLElement, first: ReaderContent): MountedReader {
  const create = CREATE[first.mode ?? 'type'] as typeof createPinchType | undefined;
  if (!create) throw new RangeError(`pinchread: mode must be one of ${Object.keys(CREATE).join(', ')}`);
  const serverText = element.firstElementChild?.firstElementChild;
  const handOver = serverText && leaveServerText(serverText);
  const reader = create(element, first);
  let applied: ReaderContent = { ...first, text: undefined };
  const update = (props: ReaderContent): void => {
    const changes = changedOptions(applied, props);
    if (Object.keys(changes).length > 0) reader.setOptions(changes);
    if (props.text !== applied.text) reader.setText(props.text ?? '');
    applied = { ...props };
  };
  update(first);
  // A new reader has its plain text beside its canvas.
  handOver?.(reader.canvas.nextElementSibling as HTMLElement);
  return { reader, update };
}
