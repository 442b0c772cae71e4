import { strToU8, zipSync } from 'fflate';
import { PNG } from 'pngjs';
import { prose } from './harness.js';

export function png(width, height, color) {
  const image = new PNG({ width, height });
  image.data.fill(Buffer.from(color));
  return PNG.sync.write(image);
}

/** An EPUB of these chapters, each the HTML of a body, and any other files. `cover` names one of those. */
export function epub(chapters, files = {}, { author, cover } = {}) {
  const creator = author ? `<dc:creator>${author}</dc:creator>` : '';
  const coverType = cover?.endsWith('.svg') ? 'image/svg+xml' : 'image/png';
  const coverItem = cover
    ? `<item id="cover" href="${cover}" media-type="${coverType}" properties="cover-image"/>`
    : '';
  const each = (make) => chapters.map((_, index) => make(`c${index}`)).join('');
  const entries = {
    mimetype: 'application/epub+zip',
    'META-INF/container.xml': '<container><rootfiles><rootfile full-path="book.opf"/></rootfiles></container>',
    'book.opf': `<package><metadata><dc:title>Tides &amp; Ties</dc:title><dc:language>en-GB</dc:language>${creator}</metadata>
      <manifest>${coverItem}${each((id) => `<item id="${id}" href="${id}.xhtml" media-type="application/xhtml+xml"/>`)}</manifest>
      <spine>${each((id) => `<itemref idref="${id}"/>`)}</spine></package>`,
    ...Object.fromEntries(chapters.map((body, index) => [`c${index}.xhtml`, `<html><body>${body}</body></html>`])),
    ...files,
  };
  const asBytes = ([name, content]) => [name, typeof content === 'string' ? strToU8(content) : content];
  return zipSync(Object.fromEntries(Object.entries(entries).map(asBytes)));
}

/** An EPUB of many short chapters. */
export const serial = (chapters) => epub(Array.from({ length: chapters }, (_, index) => `<p>Part ${index + 1}.</p>`));

const paragraphs = (from, to) => prose(to).split('\n\n').slice(from).join('\n\n');

/** Markdown with three chapters, a note, an outside link and a word that comes once. */
export const VOYAGE = `# Leaving

We sailed at dawn[^tide], by [the harbour's chart](https://example.org/chart).

${paragraphs(0, 30)}

# At sea

${paragraphs(30, 45)}

A naïve albatross said “good day” to the cook.

${paragraphs(45, 60)}

# Landfall

${paragraphs(60, 90)}

[^tide]: The tide was against us.
`;

export const RUSSIAN = 'Привет, как дела? Это письмо из Москвы, и погода здесь хорошая.';
export const RUSSIAN_1251 = Buffer.from([...RUSSIAN].map((c) => c.charCodeAt(0) - (c > '~' ? 0x350 : 0)));
