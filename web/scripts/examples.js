import { join } from 'node:path';
import { build } from 'esbuild';
import { BUNDLE, useBuilt } from './package.js';
import { DIST } from './paths.js';

/** Writes the camera's examples beside the package. */
export async function buildExamples() {
  await build({
    ...BUNDLE,
    entryPoints: ['examples/gallery.ts', 'examples/map.ts', 'examples/*.html', 'examples/style.css'],
    outdir: join(DIST, 'examples'),
    loader: { '.html': 'copy' },
    plugins: [useBuilt('camera', '../camera.js')],
  });
}
