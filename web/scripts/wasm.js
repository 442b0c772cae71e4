import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { buildMark, fitBindings, shortenNames } from './bindings.js';
import { nameByLikeness } from './likeness.js';
import { CRATE, GENERATED, WEB } from './paths.js';
import { run } from './run.js';

const TARGET = 'wasm32-unknown-unknown';
const TARGET_DIR = join(CRATE, 'target/wasm');
const TOOLS = join(CRATE, 'target/tools');
/** Each module's flags for the compiler. */
export const MODULES = {
  // The first frame waits for it. With inlining turned back up, it is 8% smaller than at "s", and as quick.
  reader: ['-Copt-level=z', '-Cllvm-args=-inline-threshold=50'],
  formats: [],
  // The parsers with the typesetter, whose TeX converter goes deep into the stack.
  math: ['-Clink-arg=-zstack-size=16777216'],
  canvas: [],
  // The camera does little work, so its size matters more than its speed.
  camera: ['-Copt-level=z'],
};
/** The modules whose downloads have a limit. */
const SQUEEZED = ['reader', 'camera'];
/** Inlining would make them gzip larger. */
const SQUEEZING_PASSES = ['--flatten', '--rereloop', '-O2', '-O2', '--skip-pass=inlining-optimizing'];
const LAST_PASSES = [
  ...['--code-folding', '--merge-blocks', '--remove-unused-brs', '--vacuum'],
  ...['--minify-imports-and-exports-and-modules', '--strip-target-features'],
];
const SOURCES = [
  ...['src', 'build.rs', 'Cargo.toml', 'Cargo.lock', 'scripts/wasm-cargo', 'web/package-lock.json', 'web/.bindgen'],
  ...['wasm', 'wasm-sections', 'bindings', 'likeness'].map((name) => `web/scripts/${name}.js`),
];

/** A hash of all that the modules are made from. */
export function fingerprint() {
  const hash = createHash('sha256').update(execFileSync('rustc', ['--version']));
  hash.update(`${process.env.PINCHREAD_STOCK_STD} ${readdirSync(join(WEB, 'src/messages'))}`);
  const add = (path) => {
    if (statSync(path).isFile()) hash.update(`${basename(path)}\0`).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  for (const source of SOURCES) add(join(CRATE, source));
  return hash.digest('hex');
}

/** Cargo would build every module again each time, since they all come out under one name. */
export function buildWasmIfChanged(name, current) {
  const stamp = join(GENERATED, `${name}.stamp`);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  rmSync(stamp, { force: true });
  buildWasm(name);
  writeFileSync(stamp, current);
}

/** Compiles the crate's feature `wasm-NAME` to generated/NAME_bg.wasm, with its bindings in generated/NAME.js. */
function buildWasm(name) {
  const features = ['--no-default-features', '--features', `wasm-${name}`];
  wasmCargo(['rustc', '--lib', '--crate-type', 'cdylib', '--profile', 'wasm', ...features, '--', ...MODULES[name]]);
  mkdirSync(GENERATED, { recursive: true });
  const bindgen = ['--manifest-path', join(WEB, '.bindgen/Cargo.toml'), '--target-dir', TOOLS];
  run('cargo', ['run', ...bindgen, '--', join(TARGET_DIR, TARGET, 'wasm/pinchread.wasm'), GENERATED, name]);
  const path = join(GENERATED, `${name}_bg.wasm`);

  const rewrite = (file, template) => {
    writeFileSync(join(GENERATED, file), template(readFileSync(join(GENERATED, file), 'utf8')));
  };
  rewrite(`${name}.js`, fitBindings);
  shrink(path, SQUEEZED.includes(name) ? SQUEEZING_PASSES : []);
  if (SQUEEZED.includes(name)) {
    writeFileSync(path, nameByLikeness(readFileSync(path)));
    const names = JSON.parse(shrink(path, LAST_PASSES));
    rewrite(`${name}.js`, (code) => shortenNames(code, names));
    appendFileSync(path, buildMark(names));
  }
  // The declarations name the types of src/messages/camera.ts as `camera.Point`, and so on.
  const imports = readdirSync(join(WEB, 'src/messages'))
    .map((file) => basename(file, '.ts'))
    .map((module) => `import type * as ${module} from '../src/messages/${module}.js';\n`);
  const factory = 'export default function createBindings(): typeof wasm_bindgen;';
  rewrite(`${name}.d.ts`, (types) => `${imports.join('')}${types}\n${factory}\n`);
}

/** Functions with like names have like code, so in that order the file gzips about 2% smaller. Returns what it prints. */
function shrink(path, passes) {
  const features = ['simd', 'bulk-memory', 'nontrapping-float-to-int', 'reference-types', 'multivalue', 'sign-ext'];
  return execFileSync(process.execPath, [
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
