import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import subsetFont from 'subset-font';
import { DIST, GENERATED, WEB } from './paths.js';
import { SERIF } from './serif.js';
import { toTrueType } from './truetype.js';

const INTER = join(WEB, 'node_modules/inter-ui');
const MONO = join(WEB, 'node_modules/@expo-google-fonts/jetbrains-mono');
const STYLES = ['Regular', 'Bold', 'Italic', 'BoldItalic'];
/** The features that shaping applies by default. The rest are alternates that nothing can ask for. */
const FEATURES = ['calt', 'ccmp', 'clig', 'kern', 'liga', 'locl', 'mark', 'mkmk', 'rlig'];
const MONO_STYLES = {
  Regular: '400Regular',
  Bold: '700Bold',
  Italic: '400Regular_Italic',
  BoldItalic: '700Bold_Italic',
};

/** In the order in which src/reader/bundled.ts numbers them. `label` is what the page's settings call it. */
const FAMILIES = {
  inter: {
    source: (style) => join(INTER, `web/Inter-${style}.woff2`),
    features: FEATURES,
    licence: [join(INTER, 'LICENSE.txt'), 'LICENSE.txt'],
  },
  serif: {
    source: (style) => join(SERIF, `LibertinusSerif-${style}.otf`),
    features: [...FEATURES, 'smcp'],
    licence: [join(SERIF, 'LICENSE'), 'LICENSE-LIBERTINUS.txt'],
    label: 'Serif',
  },
  mono: {
    source: (style) => join(MONO, MONO_STYLES[style], `JetBrainsMono_${MONO_STYLES[style]}.ttf`),
    // Its contextual alternates are programmers' ligatures, which would turn "->" and "!=" into other signs.
    features: FEATURES.filter((feature) => feature !== 'calt'),
    licence: [join(MONO, 'LICENSE_FONT'), 'LICENSE-JETBRAINS-MONO.txt'],
    label: 'Mono',
  },
};

/** Every character that a regular expression's class matches. */
function charactersIn(ranges) {
  const all = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const pattern = new RegExp(`[${ranges}]`);
  return all.filter((character) => pattern.test(character)).join('');
}

async function cut({ source, features }, style, characters) {
  const options = { targetFormat: 'sfnt', keepFeatures: features, noHinting: true };
  return toTrueType(await subsetFont(readFileSync(source(style)), characters, options));
}

/** Cuts each family down to the TTF files that src/reader/bundled.ts loads, and writes the module that finds them. */
export async function buildFonts() {
  const { latin, extended } = JSON.parse(readFileSync(join(WEB, 'src/reader/subsets.json'), 'utf8'));
  const subsets = { latin: charactersIn(latin), extended: charactersIn(latin + extended) };
  const folder = join(DIST, 'fonts');
  mkdirSync(folder);
  const urls = [];
  for (const [name, family] of Object.entries(FAMILIES)) {
    for (const [subset, characters] of Object.entries(subsets)) {
      for (const style of STYLES) {
        const file = `${name}-${subset}-${style.toLowerCase()}.ttf`;
        writeFileSync(join(folder, file), await cut(family, style, characters));
        // Spelled out, since that is how bundlers find the files.
        urls.push(`new URL('./fonts/${file}', import.meta.url),`);
      }
    }
    copyFileSync(family.licence[0], join(folder, family.licence[1]));
  }
  const signature = 'export function faceUrl(face';
  writeFileSync(join(GENERATED, 'fonts.js'), `${signature}) { return [\n${urls.join('\n')}\n][face]; }\n`);
  writeFileSync(join(GENERATED, 'fonts.d.ts'), `${signature}: number): URL;\n`);
}

/** Writes fonts of a few letters, with which the page shows each choice without fetching the face. */
export async function buildLabelFonts(folder) {
  for (const [name, family] of Object.entries(FAMILIES).filter(([, { label }]) => label)) {
    writeFileSync(join(folder, `label-${name}.ttf`), await cut(family, 'Regular', family.label));
  }
}
