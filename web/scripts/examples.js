import { join } from 'node:path';
import { build } from 'esbuild';
import { BUNDLE, useBuilt } from './package.js';
import { DIST } from './paths.js';

/** Writes the examples of the camera and the canvas beside the package. */
export async function buildExamples() {
  await build({
    ...BUNDLE,
    entryPoints: [
      ...['gallery', 'map', 'timeline'].map((name) => `examples/${name}.ts`),
      'examples/*.html',
      'examples/style.css',
    ],
    outdir: join(DIST, 'examples'),
    loader: { '.html': 'copy' },
    plugins: [useBuilt('camera', '../camera.js'), useBuilt('canvas', '../canvas.js')],
  });
}
