import { join } from 'node:path';
import { build } from 'esbuild';
import { BUNDLE, useBuilt } from './package.js';
import { DIST } from './paths.js';

/** Writes the lab page beside the package. */
export async function buildLab() {
  await build({
    ...BUNDLE,
    entryPoints: ['lab/index.html', 'lab/main.ts', 'lab/style.css'],
    outdir: join(DIST, 'lab'),
    loader: { '.html': 'copy', '.txt': 'text' },
    plugins: [useBuilt('index', '../index.js')],
  });
}
