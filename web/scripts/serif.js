// Libertinus Serif comes from the crate that the native program has it from. Google Fonts' build of it, which is the
// one that npm's font packages repeat, has neither ligatures nor small caps.

import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CRATE, GENERATED } from './paths.js';

export const SERIF = join(GENERATED, 'serif');

/** Copies its files and its licence to generated/serif/. */
export function fetchSerif() {
  const args = ['metadata', '--format-version', '1', '--filter-platform', 'wasm32-unknown-unknown'];
  const { packages } = JSON.parse(execFileSync('cargo', args, { cwd: CRATE, maxBuffer: Infinity }));
  const assets = packages.find(({ name }) => name === 'typst-assets');
  if (!assets) throw new Error('the crate typst-assets, which has the serif, is not among the dependencies');
  const root = dirname(assets.manifest_path);
  mkdirSync(SERIF, { recursive: true });
  for (const file of readdirSync(join(root, 'files/fonts')).filter((file) => file.startsWith('LibertinusSerif-'))) {
    copyFileSync(join(root, 'files/fonts', file), join(SERIF, file));
  }
  const notices = readFileSync(join(root, 'NOTICE'), 'utf8').split(/^=+$/m);
  writeFileSync(join(SERIF, 'LICENSE'), notices.find((notice) => notice.includes('Libertinus')).trimStart());
}
