// The DOM text of pages. Passages are cut where a page starts and ends, and each page's pieces tile its part of the
// view. So text from other pages lies wholly out of view, and a pointer in a gap is nearest to its own page's text.

import type { Passage } from '../messages/reader.js';
import type { Line } from '../types.js';
import { DECODER, extentOf, type Room } from './passage-view.js';

const SPACE = 0x20;

/** The lines of each page in view, in reading order. */
export function pagesOf(lines: Line[], passages: Passage[]): Line[][] {
  // A table's row goes back up for each of its cells.
  const areInOneRow = (a: Line, b: Line): boolean =>
    passages.some(({ kind, start, end }) => kind === 'row' && start <= a.start && b.start < end);
  const second = lines.findIndex((line, index) => {
    const before = lines[index - 1];
    return before && line.y < before.y + before.height / 2 && !areInOneRow(before, line);
  });
  return (second < 0 ? [lines] : [lines.slice(0, second), lines.slice(second)]).filter((page) => page.length > 0);
}

/** Cuts the passages at these rising offsets. Spaces stay with the text before them, and a table's row stays whole. */
export function cutAt(passages: Passage[], offsets: number[]): Passage[] {
  return passages.flatMap((passage) => {
    const inside = offsets.filter((offset) => offset > passage.start && offset < passage.end);
    if (inside.length === 0 || passage.kind === 'row') return [passage];
    const bytes = new TextEncoder().encode(passage.text);
    let next = passage.start;
    return [...inside, passage.end].map((end) => {
      while (bytes[end - passage.start] === SPACE) end++;
      const start = next;
      next = end = Math.max(start, end);
      return {
        ...passage,
        start,
        end,
        text: DECODER.decode(bytes.subarray(start - passage.start, end - passage.start)),
      };
    });
  });
}

/** The room of a passage whose visible lines are `own`. `bottom` is where the one before it ends. */
export function roomOnPage(own: Line[], pages: Line[][], bottom: number, width: number, height: number): Room {
  const page = pages.find((lines) => lines.includes(own[0]!))!;
  const other = pages.find((lines) => lines !== page);
  const isRight = other && page[0]!.x > other[0]!.x;
  const extent = extentOf(own);
  const gap = extent.top - (page[0] === own[0] ? 0 : bottom);
  return {
    left: isRight ? width / 2 : 0,
    right: other && !isRight ? width / 2 : 0,
    margin: Math.min(0, gap) - (pages[1]?.[0] === own[0] ? height : 0),
    above: Math.max(0, gap),
    below: own.includes(page.at(-1)!) ? Math.max(0, height - extent.bottom) : 0,
  };
}
