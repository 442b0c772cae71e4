/** One end of a selection, counted in characters so that it outlives the text nodes of its passage. */
interface End {
  passage: Element;
  index: number;
}

/** The document's selection, if it lies in the children of `parent`. */
export class KeptSelection {
  readonly #ends: End[];

  constructor(parent: Element) {
    const selection = document.getSelection();
    const ends =
      selection && !selection.isCollapsed
        ? [
            findEnd(parent, selection.anchorNode, selection.anchorOffset),
            findEnd(parent, selection.focusNode, selection.focusOffset),
          ]
        : [];
    this.#ends = ends.every((end) => end !== undefined) ? ends : [];
  }

  touches(passage: Element): boolean {
    return this.#ends.some((end) => end.passage === passage);
  }

  restore(): void {
    const [anchor, focus] = this.#ends.map(locate);
    const selection = document.getSelection();
    if (!anchor || !focus || !selection) return;
    // Setting it needlessly would dismiss a phone's selection handles.
    const now = [selection.anchorNode, selection.anchorOffset, selection.focusNode, selection.focusOffset];
    if ([...anchor, ...focus].some((part, index) => part !== now[index]))
      selection.setBaseAndExtent(...anchor, ...focus);
  }
}

function findEnd(parent: Element, node: Node | null, offset: number): End | undefined {
  const passage = [...parent.children].find((child) => child.contains(node));
  if (!passage || !node) return undefined;
  const before = new Range();
  before.setStart(passage, 0);
  before.setEnd(node, offset);
  return { passage, index: before.toString().length };
}

function locate({ passage, index }: End): [Node, number] | undefined {
  if (!passage.isConnected) return undefined;
  const walker = document.createTreeWalker(passage, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode() as Text | null; node; node = walker.nextNode() as Text | null) {
    if (index <= node.length) return [node, index];
    index -= node.length;
  }
  return undefined;
}
