import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { nameByLikeness } from './likeness.js';
import { CRATE, GENERATED, WEB } from './paths.js';
import { run } from './run.js';

const TARGET = 'wasm32-unknown-unknown';
const TARGET_DIR = join(CRATE, 'target/wasm');
const TOOLS = join(CRATE, 'target/tools');
/** The modules whose downloads have a limit. */
const SQUEEZED = ['reader', 'camera'];
/** Inlining would make them gzip larger. */
const SQUEEZING_PASSES = ['--flatten', '--rereloop', '-O2', '-O2', '--skip-pass=inlining-optimizing'];

/** Compiles the crate's feature `wasm-NAME` to generated/NAME_bg.wasm, with its bindings in generated/NAME.js. */
export function buildWasm(name, rustcFlags = []) {
  const features = ['--no-default-features', '--features', `wasm-${name}`];
  wasmCargo(['rustc', '--lib', '--crate-type', 'cdylib', '--profile', 'wasm', ...features, '--', ...rustcFlags]);
  mkdirSync(GENERATED, { recursive: true });
  run(wasmBindgen(), [
    join(TARGET_DIR, TARGET, 'wasm/pinchread.wasm'),
    ...['--target', 'no-modules', '--out-dir', GENERATED, '--out-name', name],
  ]);
  const path = join(GENERATED, `${name}_bg.wasm`);
  numberImports(path, join(GENERATED, `${name}.js`));
  shrink(path, SQUEEZED.includes(name) ? SQUEEZING_PASSES : []);
  if (SQUEEZED.includes(name)) {
    writeFileSync(path, nameByLikeness(readFileSync(path)));
    shrink(path, []);
  }

  // The bindings keep their instance in a variable. Inside a function, each call gets one of its own.
  const wrap = (file, template) => {
    writeFileSync(join(GENERATED, file), template(readFileSync(join(GENERATED, file), 'utf8')));
  };
  wrap(`${name}.js`, (code) => `export default function createBindings() {\n${code}\nreturn wasm_bindgen;\n}\n`);
  // The declarations name the types of src/messages/camera.ts as `camera.Point`, and so on.
  const imports = readdirSync(join(WEB, 'src/messages'))
    .map((file) => basename(file, '.ts'))
    .map((module) => `import type * as ${module} from '../src/messages/${module}.js';\n`);
  const factory = 'export default function createBindings(): typeof wasm_bindgen;';
  wrap(`${name}.d.ts`, (types) => `${imports.join('')}${types}\n${factory}\n`);
}

/** The name of each import ends in a hash, which gzip cannot shorten. A number as long does as well. */
function numberImports(wasmPath, bindingsPath) {
  const names = [...new Set(readFileSync(bindingsPath, 'latin1').match(/__wbg_\w+_[0-9a-f]{16}\b/g))];
  const numbered = (text, name, index) => text.replaceAll(name, name.slice(0, -16) + `${index}`.padStart(16, '0'));
  for (const path of [wasmPath, bindingsPath]) {
    writeFileSync(path, names.reduce(numbered, readFileSync(path, 'latin1')), 'latin1');
  }
}

/** Functions with like names have like code, so in that order the file gzips about 2% smaller. */
function shrink(path, passes) {
  const features = ['simd', 'bulk-memory', 'nontrapping-float-to-int', 'reference-types', 'multivalue', 'sign-ext'];
  run(process.execPath, [
    join(WEB, 'node_modules/binaryen/bin/wasm-opt'),
    ...[path, '-o', path, ...features.map((feature) => `--enable-${feature}`), ...passes],
    ...['--reorder-functions-by-name', '--strip-debug', '--strip-producers'],
  ]);
}

function wasmCargo(args) {
  if (process.platform !== 'win32') return run(join(CRATE, 'scripts/wasm-cargo'), args, { cwd: CRATE });
  // Windows may have no bash for that script, and has no use for its Debian route.
  run('rustup', ['target', 'add', TARGET], { cwd: CRATE });
  const env = { ...process.env, RUSTFLAGS: '-Ctarget-feature=+simd128' };
  run('cargo', args.toSpliced(1, 0, '--target', TARGET, '--target-dir', TARGET_DIR), { cwd: CRATE, env });
}

/** The wasm-bindgen program, which must be of the same version as the crate's library. */
function wasmBindgen() {
  const lock = readFileSync(join(CRATE, 'Cargo.lock'), 'utf8');
  const [, version] = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(lock);
  const own = join(TOOLS, 'bin/wasm-bindgen');
  const fits = (program) => spawnSync(program, ['--version']).stdout?.toString().split(/\s/)[1] === version;
  const found = [own, 'wasm-bindgen'].find(fits);
  if (found) return found;
  run('cargo', [
    'install',
    'wasm-bindgen-cli',
    '--version',
    version,
    ...['--debug', '--config', 'profile.dev.debug=false'],
    '--bin',
    'wasm-bindgen',
    '--root',
    TOOLS,
  ]);
  return own;
}
