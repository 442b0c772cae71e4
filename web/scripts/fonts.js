import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import subsetFont from 'subset-font';
import { DIST, WEB } from './paths.js';

const INTER = join(WEB, 'node_modules/inter-ui');
const STYLES = ['Regular', 'Bold', 'Italic', 'BoldItalic'];
/** The features that shaping applies by default. The rest are alternates that nothing can ask for. */
const FEATURES = ['calt', 'ccmp', 'clig', 'kern', 'liga', 'locl', 'mark', 'mkmk', 'rlig'];

/** Every character that a regular expression's class matches. */
function charactersIn(ranges) {
  const all = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const pattern = new RegExp(`[${ranges}]`);
  return all.filter((character) => pattern.test(character)).join('');
}

/** Cuts Inter down to the TTF files that src/reader/inter.ts loads. */
export async function buildFonts() {
  const { latin, extended } = JSON.parse(readFileSync(join(WEB, 'src/reader/inter-subsets.json'), 'utf8'));
  const subsets = { latin: charactersIn(latin), extended: charactersIn(latin + extended) };
  const folder = join(DIST, 'fonts');
  mkdirSync(folder);
  for (const style of STYLES) {
    const source = readFileSync(join(INTER, `web/Inter-${style}.woff2`));
    for (const [name, characters] of Object.entries(subsets)) {
      const font = await subsetFont(source, characters, {
        targetFormat: 'sfnt',
        keepFeatures: FEATURES,
        noHinting: true,
      });
      writeFileSync(join(folder, `inter-${name}-${style.toLowerCase()}.ttf`), font);
    }
  }
  copyFileSync(join(INTER, 'LICENSE.txt'), join(folder, 'LICENSE.txt'));
}
