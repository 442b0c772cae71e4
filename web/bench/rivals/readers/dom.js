// Paragraphs that the browser lays out only near the view. A pinch sets `font-size`, and keeps its paragraph in place.
import { FAMILY, LINE_HEIGHT, loadInter, onPinch, PADDING, PARAGRAPH_GAP } from './page.js';

export async function open(host, text) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    #host { overflow-y: scroll; overflow-anchor: none; touch-action: pan-y; contain: strict; background: #0a0a0a }
    article { font: 18px/${LINE_HEIGHT} ${FAMILY}; color: #e5e5e5; padding: ${PADDING}px }
    p { content-visibility: auto; contain-intrinsic-height: auto 250px; margin: 0 0 ${PARAGRAPH_GAP}em }`);
  document.adoptedStyleSheets = [sheet];
  const article = document.createElement('article');
  for (const paragraph of text.split('\n\n')) article.appendChild(document.createElement('p')).textContent = paragraph;
  host.append(article);

  let held;
  onPinch(host, {
    start(x, y) {
      const paragraph = [0, 20].map((down) => document.elementFromPoint(x, y + down).closest('p')).find(Boolean);
      const { top, height } = paragraph.getBoundingClientRect();
      held = { paragraph, share: (y - top) / height };
    },
    zoom(size, y) {
      article.style.fontSize = `${size}px`;
      const { top, height } = held.paragraph.getBoundingClientRect();
      host.scrollTop += top + held.share * height - y;
    },
  });
  await loadInter();
  return {
    goToParagraph: (index) => article.children[index].scrollIntoView(),
    fontSize: () => parseFloat(getComputedStyle(article).fontSize),
  };
}
