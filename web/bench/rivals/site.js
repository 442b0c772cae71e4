import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { DIST, WEB } from '../../scripts/paths.js';
import { serve } from '../../tests/support/server.js';

/** Serves a copy of dist/, with the readers built into rivals/. */
export async function serveRivals() {
  const site = mkdtempSync(join(tmpdir(), 'pinchread-rivals-'));
  cpSync(DIST, site, { recursive: true });
  await build({
    entryPoints: ['pinchread', 'pretext', 'dom', 'bare'].map((name) => join(WEB, `bench/rivals/readers/${name}.js`)),
    outdir: join(site, 'rivals'),
    bundle: true,
    minify: true,
    format: 'esm',
    loader: { '.woff2': 'file' },
  });
  const server = await serve(site);
  const close = () => {
    server.close();
    rmSync(site, { recursive: true });
  };
  return { url: server.url, close };
}
