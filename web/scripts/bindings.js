// Fits wasm-bindgen's JavaScript to this package, which loads only compiled modules and counts its bytes.

import { createHash } from 'node:crypto';
import { customSection } from './wasm-sections.js';

const SCRIPT_ADDRESS = /let script_src;.*?\n {4}\}\n/s;
const LOADERS = /async function __wbg_load\(.*return Object\.assign\(__wbg_init, .*?;\n/s;
const LOADER = `return Object.assign(async (module) => {
  __wbg_finalize_init(await WebAssembly.instantiate(module, __wbg_get_imports()), module);
  return { memory: wasm.memory };
}, exports);
`;
/** Every browser with WebAssembly SIMD has what these stand in for, and nothing here is disposed of by `using`. */
const NEEDLESS = [
  /if \(!\('encodeInto' in cachedTextEncoder\)\).*?\n {4}\}\n/s,
  /\(typeof FinalizationRegistry === 'undefined'\)\n.*\n *:/g,
  /if \(Symbol\.dispose\).*/g,
];

function replace(code, pattern, replacement) {
  const replaced = code.replace(pattern, replacement);
  if (replaced === code) throw new Error(`wasm-bindgen no longer writes ${pattern}`);
  return replaced;
}

export function fitBindings(code) {
  code = replace(replace(code, SCRIPT_ADDRESS, ''), LOADERS, LOADER);
  code = NEEDLESS.reduce((code, pattern) => code.replace(pattern, ''), code);
  code = code.replaceAll('__wbg_ptr', '$p').replaceAll('__destroy_into_raw', '$d');
  // The bindings keep their instance in a variable. Inside a function, each call gets one of its own.
  return `export default function createBindings() {\n${code}\nreturn wasm_bindgen;\n}\n`;
}

const hashOf = (names) => createHash('sha256').update(JSON.stringify(names)).digest('hex').slice(0, 6);

/** A section to add to the module that has these short `names`. */
export const buildMark = (names) => customSection(hashOf(names));

/**
 * Gives fitted bindings the `names` that Binaryen gave to their module's imports and exports. Such short names would
 * also link to a module of another build, so the bindings look for the `buildMark` in their own.
 */
export function shortenNames(code, names) {
  const imports = new Map(names.imports.map(([, old, short]) => [old, short]));
  const exports = new Map(names.exports);
  code = replace(
    code,
    /"\.\/\w+_bg\.js": import0/,
    `a: WebAssembly.Module.customSections(module, '${hashOf(names)}')[0] && import0`,
  );
  code = replace(code, /__wbg_get_imports\(\)/g, '__wbg_get_imports(module)');
  code = replace(code, /\w+(?=: function)/g, (name) => imports.get(name) ?? name);
  return replace(code, /(?<=\bwasm\.)\w+/g, (name) => exports.get(name) ?? name);
}
