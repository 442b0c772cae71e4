import type { Line } from '../types.js';
import { createElement, setStyle, type Style } from './dom.js';
import type { Passage } from './engine.js';
import { BOLD, type HostText } from './host-text.js';

/** Keeps the page's own rules for `p`, `h1` or `span` from moving the text. */
const RESET: Style = { all: 'unset' };

/** What a passage needs to know of the view in order to match it. */
export interface Fit {
  width: number;
  hostText: HostText;
}

/** A run of a passage's text: a visible line, the white space after one, or text that is out of view. */
interface Run {
  text: string;
  line?: Line;
  isGap?: boolean;
}

/**
 * One passage as a paragraph or heading. Its visible lines are inline spans with margins that fill out the row,
 * so each takes a row to itself while selection, copying and speech still meet one unbroken paragraph.
 */
export class PassageView {
  readonly element: HTMLElement;
  readonly passage: Passage;
  /** The span of the first visible line, if there is one. */
  firstLine: HTMLElement | undefined;
  #runs: Run[] = [];

  constructor(passage: Passage) {
    this.passage = passage;
    this.element = createElement(passage.heading ? (`h${passage.heading}` as 'h1') : 'p', RESET);
    // The paragraph's own font must add nothing to the height of a row.
    setStyle(this.element, { display: 'block', fontSize: '0', fontWeight: passage.heading ? '700' : '400' });
    this.element.dir = 'auto';
  }

  /** Lays the passage out as `lines`. Text outside them flows at `fontSize`, and `gap` pixels are left above. */
  fit(lines: Line[], fontSize: number, gap: number, view: Fit): void {
    const runs = this.#split(lines);
    // Nodes that survive keep a selection, and a screen reader's place.
    if (runs.length !== this.#runs.length || runs.some((run, index) => run.text !== this.#runs[index]?.text)) {
      this.element.replaceChildren(
        ...runs.flatMap(({ text }) => {
          const span = document.createElement('span');
          span.textContent = text;
          return [span, document.createElement('wbr')];
        }),
      );
    }
    this.#runs = runs;
    this.element.style.marginTop = `${gap}px`;
    this.firstLine = undefined;

    const spans = this.element.querySelectorAll('span');
    runs.forEach(({ line, isGap }, index) => {
      const span = spans[index]!;
      span.style.cssText = '';
      setStyle(span, RESET);
      if (line) {
        setStyle(span, this.#lineStyle(line, view));
        this.firstLine ??= span;
      } else if (!isGap) {
        setStyle(span, { fontSize: `${fontSize}px` });
      }
    });
  }

  #lineStyle(line: Line, { width, hostText }: Fit): Style {
    // The size that gives the line the width it has on the canvas, whatever fonts and styles that took.
    const advance = hostText.advance(line.text, this.passage.heading ? BOLD : 0);
    const size = advance > 0 ? Math.min(line.width / advance, line.size * 1.5) : line.size;
    return {
      whiteSpace: 'pre',
      fontSize: `${size}px`,
      lineHeight: `${line.height}px`,
      marginLeft: `${line.x}px`,
      marginRight: `${width - line.x - line.width}px`,
    };
  }

  #split(lines: Line[]): Run[] {
    const { start, text } = this.passage;
    if (lines.length === 0) return [{ text }];
    const bytes = new TextEncoder().encode(text);
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    const runs: Run[] = [];
    let done = 0;
    const takeUpTo = (end: number, line?: Line): void => {
      const text = decoder.decode(bytes.subarray(done, end));
      if (text) runs.push({ text, line, isGap: !text.trim() });
      done = end;
    };
    for (const line of lines) {
      takeUpTo(line.start - start);
      takeUpTo(line.end - start, line);
    }
    takeUpTo(bytes.length);
    return runs;
  }
}
