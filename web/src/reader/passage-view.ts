import { createElement, setStyle, type Style } from '../dom.js';
import type { Passage, Span } from '../messages/reader.js';
import type { Line } from '../types.js';
import { BOLD, CODE_FAMILY, type HostText, MONOSPACE } from './host-text.js';
import { createPiece, type Piece, scaleOf } from './styled-text.js';

/** Keeps the page's own rules for `p`, `h1` or `span` from moving the text. */
const RESET: Style = { all: 'unset' };

const TAB = 9;

export const DECODER = new TextDecoder('utf-8', { ignoreBOM: true });

/** What a passage needs to know of the view in order to match it. */
export interface Fit {
  width: number;
  hostText: HostText;
}

/** Where a passage lies: how far in from each side, how far below the one before, and what it holds above and below its lines. */
export type Room = Partial<Record<'left' | 'right' | 'margin' | 'above' | 'below', number>>;

/** A run of a passage's text: a visible line, the white space after one, or text that is out of view. */
interface Run {
  start: number;
  end: number;
  line?: Line;
}

/**
 * One passage as a paragraph, a heading or a table's row. Its visible lines are inline spans with margins that fill
 * out the row, so each takes a row to itself while selection, copying and speech still meet one unbroken paragraph.
 */
export class PassageView {
  readonly element: HTMLElement;
  readonly passage: Passage;
  /** The visible lines, each with its span. */
  lines: [HTMLElement, Line][] = [];
  readonly #bytes: Uint8Array;
  readonly #onLink: (offset: number) => void;
  /** The first element of each link. */
  readonly #links = new Map<Span, HTMLElement>();
  #runs: Run[] = [];

  constructor(passage: Passage, onLink: (offset: number) => void) {
    const { heading, kind, text } = passage;
    this.passage = passage;
    this.#bytes = new TextEncoder().encode(text);
    this.#onLink = onLink;
    this.element = createElement(heading ? (`h${heading}` as 'h1') : 'p', RESET);
    // The paragraph's own font must add nothing to the height of a row.
    setStyle(this.element, { display: 'block', fontSize: '0', fontWeight: heading ? '700' : '400' });
    if (kind === 'code') this.element.style.fontFamily = `var(${CODE_FAMILY})`;
    if (kind === 'row') Object.assign(this.element, { role: 'row' }).style.position = 'relative';
    if (kind === 'rule') this.element.role = 'separator';
    if (kind === 'image') Object.assign(this.element, { role: 'img', ariaLabel: text });
    this.element.dir = passage.direction;
  }

  /** Its text between two offsets of the document. */
  slice(start: number, end: number): string {
    const own = (offset: number): number => Math.max(0, offset - this.passage.start);
    return DECODER.decode(this.#bytes.subarray(own(start), own(end)));
  }

  /** Lays the passage out as `lines`. Text outside them flows at `fontSize`. */
  fit(lines: Line[], fontSize: number, view: Fit, room: Room = {}): void {
    const { left = 0, right = 0, margin = fontSize, above = 0, below = 0 } = room;
    const runs = this.#split(lines);
    // Nodes that survive keep a selection, and a screen reader's place.
    if (runs.length !== this.#runs.length || runs.some((run, index) => run.end !== this.#runs[index]?.end)) {
      this.#rebuild(runs);
    }
    this.#runs = runs;
    this.lines = [];
    // A table's cells stand side by side, so each of their lines is placed by itself.
    const cells = this.passage.kind === 'row' && lines.length > 0 ? extentOf(lines) : undefined;
    setStyle(this.element, {
      margin: `${margin}px ${right}px 0 ${left}px`,
      padding: `${above}px 0 ${below}px`,
      height: cells ? `${cells.bottom - cells.top}px` : '',
    });

    const spans = this.element.querySelectorAll('span');
    runs.forEach((run, index) => {
      const [span, { line }] = [spans[index]!, run];
      span.style.cssText = '';
      setStyle(span, RESET);
      if (line) {
        setStyle(span, this.#lineStyle({ ...line, x: line.x - left }, { ...view, width: view.width - left - right }));
        if (cells) setStyle(span, { position: 'absolute', left: '0', top: `${line.y - cells.top + above}px` });
        this.lines.push([span, line]);
      } else if (!cells && this.slice(run.start, run.end).trim()) {
        setStyle(span, { fontSize: `${fontSize}px` });
      }
    });
  }

  #rebuild(runs: Run[]): void {
    const focused = [...this.#links].find(([, link]) => link.matches(':focus'))?.[0];
    this.#links.clear();
    this.element.replaceChildren();
    const { kind, start, body } = this.passage;
    let parent = kind === 'row' ? undefined : this.element;
    for (const run of runs) {
      parent ??= this.element.appendChild(createGroup(start < body ? 'columnheader' : 'cell', 'inline'));
      parent.append(this.#createRun(run), document.createElement('wbr'));
      if (this.#endsCell(run.end)) parent = undefined;
    }
    if (focused) this.#links.get(focused)?.focus({ preventScroll: true });
  }

  #endsCell(offset: number): boolean {
    return this.passage.kind === 'row' && this.#bytes[offset - this.passage.start - 1] === TAB;
  }

  #createRun(run: Run): HTMLElement {
    const element = document.createElement('span');
    for (const piece of this.#pieces(run)) {
      const node = createPiece(piece, this.#onLink);
      element.append(node);
      if (!piece.span || !(node instanceof HTMLAnchorElement)) continue;
      const { start, link } = piece.span;
      const isContinued = (own: Span): boolean => own.link === link && own.start < start && own.end >= start - 1;
      // A link that wraps or changes its style is one stop for the Tab key.
      if (this.#links.has(piece.span) || this.passage.spans.some(isContinued)) node.tabIndex = -1;
      else this.#links.set(piece.span, node);
    }
    return element;
  }

  #pieces({ start, end }: Run): Piece[] {
    const pieces: Piece[] = [];
    let done = start;
    const take = (offset: number, span?: Span, width?: number): void => {
      if (offset > done) pieces.push({ text: this.slice(done, (done = offset)), span, width });
    };
    const takeUpTo = (offset: number, span?: Span): void => {
      for (const object of this.passage.objects.filter((object) => object.start >= done && object.end <= offset)) {
        take(object.start, span);
        take(object.end, span, object.width);
      }
      take(offset, span);
    };
    for (const span of this.passage.spans.filter((span) => span.start < end && span.end > start)) {
      takeUpTo(span.start);
      takeUpTo(Math.min(span.end, end), span);
    }
    takeUpTo(end);
    return pieces;
  }

  #lineStyle(line: Line, { width, hostText }: Fit): Style {
    const style = (this.passage.heading ? BOLD : 0) | (this.passage.kind === 'code' ? MONOSPACE : 0);
    const advance = this.#pieces(line).reduce(
      (sum, piece) =>
        sum + (piece.width ?? hostText.advance(piece.text, style | (piece.span?.style ?? 0))) * scaleOf(piece),
      0,
    );
    const endsInWord = /[\p{Ll}\xad]$/u.test(line.text) && /^\p{Ll}/u.test(this.slice(line.end, line.end + 4));
    const hyphen = endsInWord ? hostText.advance('-', style) * line.size : 0;
    // The size that gives the line the width it has on the canvas, whatever fonts and spacing that took.
    const size = advance > 0 ? Math.min((line.width - hyphen) / advance, line.size * 1.5) : line.size;
    return {
      whiteSpace: 'pre',
      fontSize: `${size}px`,
      lineHeight: `${line.height}px`,
      // Larger text from out of view may come to share the last row, and must not push it down.
      verticalAlign: 'top',
      marginLeft: `${line.x}px`,
      paddingRight: `${Math.max(0, line.width - size * advance)}px`,
      marginRight: `${width - line.x - line.width}px`,
    };
  }

  #split(lines: Line[]): Run[] {
    const runs: Run[] = [];
    let start = this.passage.start;
    const takeUpTo = (end: number, line?: Line): void => {
      for (let at = start + 1; at <= end; at++) {
        if (at === end || this.#endsCell(at)) runs.push({ start, end: (start = at), line });
      }
    };
    for (const line of lines) {
      takeUpTo(line.start);
      takeUpTo(line.end, line);
    }
    takeUpTo(this.passage.end);
    return runs;
  }
}

/** A browser that rounds each letter's width, as WebKit does on Linux, leaves a line some pixels short or long. */
export function trueUpWidths(views: PassageView[]): void {
  const lines = views.flatMap((view) => view.lines);
  // All are read before any is written, which takes one layout.
  const misses = lines.map(([span, { width }]) => width - span.offsetWidth);
  lines.forEach(([span, { text }], index) => {
    if (Math.abs(misses[index]!) > 1) span.style.letterSpacing = `${misses[index]! / text.length}px`;
  });
}

/** An element that only gives its children a role. */
export function createGroup(role: string, display = 'block'): HTMLElement {
  return Object.assign(createElement('div', { ...RESET, display }), { role });
}

export function extentOf(lines: Line[]): { top: number; bottom: number } {
  return { top: Math.min(...lines.map(({ y }) => y)), bottom: Math.max(...lines.map(({ y, height }) => y + height)) };
}
