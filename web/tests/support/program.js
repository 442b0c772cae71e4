import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CRATE, DIST } from '../../scripts/paths.js';

const OUTPUT = { encoding: 'utf8', maxBuffer: 1 << 28, stdio: ['ignore', 'pipe', 'inherit'] };

let program = process.env.PINCHREAD_PROGRAM;

/** Asking for a test too selects the features that `cargo test` does, so that its build is used again. */
function build() {
  const args = ['build', '--locked', '--quiet', '--bins', '--test', 'program', '--message-format=json'];
  const messages = execFileSync('cargo', args, { ...OUTPUT, cwd: CRATE })
    .trim()
    .split('\n')
    .map(JSON.parse);
  return messages.find(({ target, executable }) => executable && target.kind.includes('bin')).executable;
}

/** What the native program prints. */
export function pinchread(args, cwd) {
  return execFileSync((program ??= build()), args, { ...OUTPUT, cwd });
}

/** The frame records of a trace, replayed on `text` in the font that the package uses. */
export function replay(text, trace) {
  const folder = mkdtempSync(join(tmpdir(), 'pinchread-replay-'));
  try {
    writeFileSync(join(folder, 'text'), text);
    writeFileSync(join(folder, 'trace'), trace);
    const font = ['--no-system-fonts', '--font', join(DIST, 'fonts/inter-latin-regular.ttf')];
    return pinchread(['replay', 'text', '--trace', 'trace', ...font], folder)
      .trim()
      .split('\n')
      .map(JSON.parse);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
