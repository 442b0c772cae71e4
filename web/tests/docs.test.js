import assert from 'node:assert/strict';
import { test } from 'node:test';
import camera from './docs/camera.js';
import canvas from './docs/canvas.js';
import data from './docs/data.js';
import reader from './docs/reader.js';
import { useBrowser } from './support/harness.js';
import { shell } from './support/program.js';
import { runSnippet } from './support/snippet-page.js';
import { blocks, commands, commandsIn, isDoctest } from './support/snippets.js';

const harness = useBrowser();
const checks = { ...camera, ...canvas, ...data, ...reader };

const isOneCommand = ({ language, code }) => language === 'sh' && commandsIn(code)[0] === code.trim();

for (const block of blocks.filter((block) => !isDoctest(block) && !isOneCommand(block))) {
  test(block.name, (t) => {
    const remedy = block.language === 'rust' ? 'its page to src/manual.rs' : `'${block.name}' to web/tests/docs/`;
    assert.ok(checks[block.name], `Nothing checks this block. Add ${remedy}.`);
    return checks[block.name]({ code: block.code, run: (given) => runSnippet(harness, block, given), harness, t });
  });
}

test('every check has its block', () => {
  const strays = Object.keys(checks).filter((name) => !blocks.some((block) => block.name === name));
  assert.deepEqual(strays, []);
});

test('the program accepts every command, and fails only for want of the file', () => {
  assert.ok(commands.length > 0);
  for (const { file, command } of commands) {
    const { status, stderr } = shell(command);
    assert.ok(status === 1 && /no such file/i.test(stderr), `${file}: ${command}\n${stderr}`);
  }
});
