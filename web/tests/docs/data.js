import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CRATE } from '../../scripts/paths.js';
import { prose } from '../support/harness.js';
import { inFolderOf, replay } from '../support/program.js';

export default {
  'docs/command-line.md: Traces: json'({ code }) {
    const [frame, ...others] = replay(prose(), code);
    assert.deepEqual([frame.t, others], [16.7, []]);
    assert.ok(frame.font_size > 20, `the size is ${frame.font_size}`);
  },

  'docs/command-line.md: Commands: json'({ code }) {
    const [set, toggle] = code.trim().split('\n');
    const [text, overview] = replay(
      prose(),
      [set, '{"t":15,"type":"frame"}', toggle, '{"t":25,"type":"frame"}'].join('\n'),
    );
    assert.equal(text.lines[0].x, 12);
    assert.ok(
      text.lines.some(({ width }) => Math.abs(width - (390 - 2 * 12)) < 0.01),
      'no line is justified',
    );
    assert.ok(overview.camera && !text.camera);
  },

  'docs/command-line.md: Frames: json'({ code }) {
    // The page gives lengths to two decimals.
    const round = (_, value) => (typeof value === 'number' ? Number(value.toFixed(2)) : value);
    const [frame] = replay('Call me', '{"t":16.7,"type":"frame"}');
    assert.deepEqual(JSON.parse(code), JSON.parse(JSON.stringify(frame), round));
  },

  'docs/embedding.md: Embedding in Rust: toml'({ code }) {
    const tree = inFolderOf({}, (folder) => {
      const cwd = join(folder, 'host');
      mkdirSync(cwd);
      symlinkSync(CRATE, join(folder, 'pinchread'));
      copyFileSync(join(CRATE, 'Cargo.lock'), join(cwd, 'Cargo.lock'));
      writeFileSync(
        join(cwd, 'Cargo.toml'),
        `[package]\nname = "host"\nedition = "2024"\n[lib]\npath = "lib.rs"\n${code}`,
      );
      const args = ['tree', '--all-features', '--offline', '--quiet', '--depth=1', '--format={p} [{f}]'];
      return execFileSync(process.env.CARGO ?? 'cargo', args, { cwd, encoding: 'utf8' });
    });
    assert.match(tree, /pinchread v.* \[bare-engine,engine,engine-libraries\]/);
  },
};
