import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CRATE, DIST } from '../../scripts/paths.js';

const OUTPUT = { encoding: 'utf8', maxBuffer: 1 << 28, stdio: ['ignore', 'pipe', 'inherit'] };

let program = process.env.PINCHREAD_PROGRAM;

/** Asking for a test too selects the features that tests/run does, so that its build is used again. */
function build() {
  const args = ['build', '--locked', '--all-features', '--bins', '--test', 'program', '--message-format=json', '-q'];
  const messages = execFileSync('cargo', args, { ...OUTPUT, cwd: CRATE })
    .trim()
    .split('\n')
    .map(JSON.parse);
  return messages.find(({ target, executable }) => executable && target.kind.includes('bin')).executable;
}

/** What the native program prints. */
export function pinchread(args, cwd, encoding = 'utf8') {
  return execFileSync((program ??= build()), args, { ...OUTPUT, cwd, encoding });
}

export function inFolderOf(files, work) {
  const folder = mkdtempSync(join(tmpdir(), 'pinchread-program-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a subcommand on the first of `files`, in the font that the package uses. */
function runOn(files, [subcommand, ...args], encoding) {
  const font = ['--no-system-fonts', '--font', join(DIST, 'fonts/inter-latin-regular.ttf')];
  return inFolderOf(files, (folder) =>
    pinchread([subcommand, Object.keys(files)[0], ...args, ...font], folder, encoding),
  );
}

/** What `pinchread notes` prints for each list of flags in turn, with a saved state that lasts for just these. */
export function notes(files, ...runs) {
  return inFolderOf(files, (cwd) => {
    const env = { ...process.env, PINCHREAD_STATE_DIR: cwd };
    const run = (flags) =>
      execFileSync((program ??= build()), ['notes', Object.keys(files)[0], ...flags], { ...OUTPUT, cwd, env });
    return runs.map(run);
  });
}

/** How a shell command that calls `pinchread` ends, in a folder with only the repository's `examples` and `web`. */
export function shell(command) {
  return inFolderOf({}, (cwd) => {
    for (const folder of ['examples', 'web']) symlinkSync(join(CRATE, folder), join(cwd, folder));
    const env = { ...process.env, PINCHREAD_STATE_DIR: cwd, PINCHREAD_PROGRAM: (program ??= build()) };
    const script = `pinchread() { exec "$PINCHREAD_PROGRAM" "$@"; }\n${command}`;
    return spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' });
  });
}

/** The frame records of a trace. */
export function replay(text, trace, name = 'text') {
  return runOn({ [name]: text, trace }, ['replay', '--trace', 'trace'])
    .trim()
    .split('\n')
    .map(JSON.parse);
}

/** The first frame, as a PNG. */
export function render(text, flags) {
  return runOn({ text }, ['render', '-o', '-', ...flags], 'buffer');
}
