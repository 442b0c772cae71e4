// Builds the package and the reader page into dist/. With --keep-wasm, the last Rust build is used again.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { DIST, WEB } from './paths.js';
import { npm } from './run.js';
import { fetchSerif } from './serif.js';
import { buildWasmIfChanged, fingerprint, MODULES } from './wasm.js';

function checkTools() {
  const isMissing = (program) => spawnSync(program, ['--version']).status !== 0;
  if (isMissing('cargo')) throw new Error('Rust 1.95 or later is missing. See https://rustup.rs');
  if (process.platform === 'linux' && isMissing('cc')) {
    throw new Error('Rust needs a C linker. On Debian or Ubuntu, run: sudo apt-get install gcc libc6-dev');
  }
}

function installDependencies() {
  const installed = join(WEB, 'node_modules/.package-lock.json');
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(WEB, 'package-lock.json')).mtimeMs) return;
  npm(['ci', '--include=dev'], { cwd: WEB });
}

async function bundle() {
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
}

try {
  const { values } = parseArgs({ options: { 'keep-wasm': { type: 'boolean' } } });
  if (!values['keep-wasm']) checkTools();
  let sources;
  const compile = (name) => buildWasmIfChanged(name, (sources ??= fingerprint()));
  const rustSteps = [
    ["Fetching Rust's libraries", fetchSerif],
    ...Object.keys(MODULES).map((name) => [`Compiling the ${name} module`, () => compile(name)]),
  ];
  const steps = [
    ["Installing npm's packages", installDependencies],
    ...(values['keep-wasm'] ? [] : rustSteps),
    ['Cutting the fonts and bundling the scripts', bundle],
  ];
  const seconds = () => Math.round(process.uptime());
  for (const [index, [title, step]] of steps.entries()) {
    console.log(`[${index + 1}/${steps.length}] ${title} (at ${seconds()} s)`);
    await step();
  }
  console.log(`Built ${DIST} in ${seconds()} s`);
} catch (error) {
  console.error(`The build failed: ${error.message}`);
  process.exitCode = 1;
}
