// Builds the package and the reader page into dist/. With --keep-wasm, the last Rust build is used again.

import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { DIST, WEB } from './paths.js';
import { npm } from './run.js';
import { fetchSerif } from './serif.js';
import { buildWasm } from './wasm.js';

function installDependencies() {
  const installed = join(WEB, 'node_modules/.package-lock.json');
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(WEB, 'package-lock.json')).mtimeMs) return;
  npm(['ci', '--include=dev'], { cwd: WEB });
}

try {
  const { values } = parseArgs({ options: { 'keep-wasm': { type: 'boolean' } } });
  installDependencies();
  if (!values['keep-wasm']) {
    fetchSerif();
    // The first frame waits for it. With inlining turned back up, it is 8% smaller than at "s", and as quick.
    buildWasm('reader', ['-Copt-level=z', '-Cllvm-args=-inline-threshold=50']);
    buildWasm('formats');
    // The parsers with the typesetter, whose TeX converter goes deep into the stack.
    buildWasm('math', ['-Clink-arg=-zstack-size=16777216']);
    buildWasm('canvas');
    // The camera does little work, so its size matters more than its speed.
    buildWasm('camera', ['-Copt-level=z']);
  }

  // Imported only now, since they need the dependencies.
  const { buildExamples } = await import('./examples.js');
  const { buildFonts } = await import('./fonts.js');
  const { buildHyphenation } = await import('./hyphenation.js');
  const { buildLab } = await import('./lab.js');
  const { buildPackage } = await import('./package.js');
  const { buildPage } = await import('./page.js');
  rmSync(DIST, { recursive: true, force: true });
  mkdirSync(DIST);
  await buildFonts();
  buildHyphenation();
  await buildPackage();
  await buildPage();
  await buildLab();
  await buildExamples();
  console.log(`Built ${DIST}`);
} catch (error) {
  console.error(`The build failed: ${error.message}`);
  process.exitCode = 1;
}
