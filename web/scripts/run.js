import { spawnSync } from 'node:child_process';

/** Runs a program to its end, showing its output. Throws if it is missing or fails. */
export function run(program, args, options = {}) {
  const { error, status } = spawnSync(program, args, { stdio: 'inherit', ...options });
  if (error?.code === 'ENOENT') throw new Error(`${program} is needed, but is not on the PATH`);
  if (error || status !== 0) throw new Error(`${program} ${args.join(' ')} failed`, { cause: error });
}

/** On Windows npm is a batch file, which only a shell can start. */
export function npm(args, options) {
  run('npm', args, { shell: process.platform === 'win32', ...options });
}
