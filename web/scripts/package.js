import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { storeTablesByColumn } from './columns.js';
import { CRATE, DIST, GENERATED, WEB } from './paths.js';
import { run } from './run.js';

/** The esbuild settings of everything in dist/. */
export const BUNDLE = { absWorkingDir: WEB, bundle: true, minify: true, format: 'esm', target: 'es2022', outdir: DIST };

/** An esbuild plugin that leaves imports of src/ENTRY.ts to the built file at `path`. */
export function useBuilt(entry, path) {
  const filter = new RegExp(`/${entry}\\.js$`);
  return {
    name: `built-${entry}`,
    setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })),
  };
}

/** Writes the files of the npm package. */
export async function buildPackage() {
  // These stand alone, so that each loads from a static server in one request.
  await build({ ...BUNDLE, entryPoints: ['src/index.ts', 'src/lite.ts', 'src/camera.ts', 'src/canvas.ts'] });
  await build({ ...BUNDLE, entryPoints: ['src/parser.ts'] });
  const external = ['./index.js', './lite.js', 'react', 'vue'];
  const plugins = [useBuilt('camera', './camera.js')];
  await build({ ...BUNDLE, entryPoints: ['src/react.ts'], external, plugins, banner: { js: '"use client";' } });
  await build({ ...BUNDLE, entryPoints: ['src/vue.ts'], external, plugins });
  run(process.execPath, [join(WEB, 'node_modules/typescript/bin/tsc'), '-p', join(WEB, 'tsconfig.types.json')]);

  writeFileSync(join(DIST, 'pinchread.wasm'), storeTablesByColumn(readFileSync(join(GENERATED, 'reader_bg.wasm'))));
  for (const name of ['camera', 'canvas', 'formats', 'math'])
    copyFileSync(join(GENERATED, `${name}_bg.wasm`), join(DIST, `${name}.wasm`));
  for (const name of ['hyphen', 'idb']) {
    copyFileSync(join(WEB, `node_modules/${name}/LICENSE`), join(DIST, `LICENSE-${name.toUpperCase()}`));
  }
  for (const licence of ['LICENSE-MIT', 'LICENSE-APACHE', 'LICENSE-NOTO'])
    copyFileSync(join(CRATE, licence), join(DIST, licence));
}
