import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { CRATE, DIST, GENERATED, WEB } from './paths.js';
import { run } from './run.js';

/** The esbuild settings of everything in dist/. */
export const BUNDLE = { absWorkingDir: WEB, bundle: true, minify: true, format: 'esm', target: 'es2022', outdir: DIST };

/** Writes the files of the npm package. */
export async function buildPackage() {
  // These two stand alone, so that each loads from a static server in one request.
  await build({ ...BUNDLE, entryPoints: ['src/index.ts', 'src/lite.ts'] });
  const external = ['./index.js', './lite.js', 'react', 'vue'];
  await build({ ...BUNDLE, entryPoints: ['src/react.ts'], external, banner: { js: '"use client";' } });
  await build({ ...BUNDLE, entryPoints: ['src/vue.ts'], external });
  run(process.execPath, [join(WEB, 'node_modules/typescript/bin/tsc'), '-p', join(WEB, 'tsconfig.types.json')]);

  copyFileSync(join(GENERATED, 'reader_bg.wasm'), join(DIST, 'pinchread.wasm'));
  for (const licence of ['LICENSE-MIT', 'LICENSE-APACHE']) copyFileSync(join(CRATE, licence), join(DIST, licence));
}
