import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DIST, GENERATED } from './paths.js';

/** The languages that the native program hyphenates, and that have small letters, which the engine looks for. */
const LANGUAGES =
  'af be bg ca cs da de el en es et fi fr gl hr hu is it ka ku la lt mn nl no pl pt ru sk sl sq sr sv tk tr uk';
const FILES = { de: 'de-1996', el: 'el-monoton', en: 'en-us', ku: 'kmr', mn: 'mn-cyrl', sr: 'sh-cyrl' };
const ALIASES = { nb: 'no', nn: 'no' };

/** Writes each language's patterns as JSON, and the module that finds them. */
export function buildHyphenation() {
  const require = createRequire(import.meta.url);
  const languages = LANGUAGES.split(' ');
  mkdirSync(join(DIST, 'hyphenation'));
  for (const language of languages) {
    // The third part is a list of exceptions. The native program has none, and both must break lines alike.
    const patterns = require(`hyphen/patterns/${FILES[language] ?? language}.js`).slice(0, 2);
    writeFileSync(join(DIST, `hyphenation/${language}.json`), JSON.stringify(patterns));
  }
  // Spelled out, since that is how bundlers find the files.
  const cases = [...languages, ...Object.keys(ALIASES)].map(
    (tag) => `case '${tag}': return new URL('./hyphenation/${ALIASES[tag] ?? tag}.json', import.meta.url);`,
  );
  const signature = 'export function patternsUrl(language';
  writeFileSync(join(GENERATED, 'hyphenation.js'), `${signature}) { switch (language) {\n${cases.join('\n')}\n} }\n`);
  writeFileSync(join(GENERATED, 'hyphenation.d.ts'), `${signature}: string): URL | undefined;\n`);
}
