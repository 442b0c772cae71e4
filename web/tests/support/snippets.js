// Finds the code in the manual's pages.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CRATE } from '../../scripts/paths.js';

const DOCS = readdirSync(join(CRATE, 'docs')).filter((file) => file.endsWith('.md'));
const PAGES = ['README.md', 'web/README.md', ...DOCS.map((file) => `docs/${file}`)];
const HEADING_OR_BLOCK =
  /^#+ (?<title>[^\n]+)|^[ >]*(?<fence>`{3,}|~{3,})(?<info>[^\n]*)\n(?<code>.*?)^[ >]*\k<fence>/gms;
const COMMAND = /^(?: {4})?(pinchread (?:.*\\\n)*.*)/gm;
const PLACEHOLDER = /\[|\bFILE\b/;

const read = (file) => readFileSync(join(CRATE, file), 'utf8');

function blocksOf(file) {
  const blocks = [];
  let heading;
  for (const { groups } of read(file).matchAll(HEADING_OR_BLOCK)) {
    heading = groups.title?.replaceAll('`', '') ?? heading;
    if (!groups.fence) continue;
    const language = groups.info.trim();
    const earlier = blocks.filter((block) => block.heading === heading && block.language === language).length;
    const name = `${file}: ${heading}: ${language}${earlier ? ` ${earlier + 1}` : ''}`;
    blocks.push({ name, file, heading, language, code: groups.code });
  }
  return blocks;
}

/** Every fenced block. Its `name` is `FILE: HEADING: LANGUAGE`, with ` 2` added for the second such, and so on. */
export const blocks = PAGES.flatMap(blocksOf);

/** The `pinchread` commands in a text, but for those that only show a form. */
export function commandsIn(text) {
  return [...text.matchAll(COMMAND)].map(([, command]) => command).filter((command) => !PLACEHOLDER.test(command));
}

export const commands = PAGES.flatMap((file) => commandsIn(read(file)).map((command) => ({ file, command })));

/** Whether `cargo test` runs a block. */
export function isDoctest({ file, language }) {
  return language === 'rust' && read('src/manual.rs').includes(`include_str!("../${file}")`);
}
