import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import * as vite from 'vite';
import { WEB } from '../scripts/paths.js';
import { npm, run } from '../scripts/run.js';
import * as h from './support/harness.js';
import { serve } from './support/server.js';

const harness = h.useBrowser();
const root = mkdtempSync(join(tmpdir(), 'pinchread-vite-'));
const config = { root, base: './', logLevel: 'error', configFile: false };

before(() => {
  cpSync(join(WEB, 'tests/fixtures/vite-project'), root, { recursive: true });
  writeFileSync(join(root, 'package.json'), '{ "private": true, "type": "module" }');
  const quiet = ['ignore', 'ignore', 'inherit'];
  npm(['pack', '--ignore-scripts', '--silent', '--pack-destination', root], { cwd: WEB, stdio: quiet });
  const tarball = readdirSync(root).find((file) => file.endsWith('.tgz'));
  // The prefix is given, since `npm --prefix web test` hands its own down.
  npm(['install', '--offline', '--prefix', root, join(root, tarball)], { cwd: root, stdio: quiet });
});
after(() => rmSync(root, { recursive: true }));

async function assertReads(url) {
  const page = await harness.newPage();
  await page.goto(url);
  await page.waitForFunction(() => window.reader?.ready.then(() => true));
  await page.waitForFunction(() => document.fonts.size === 2);
  assert.match((await h.settle(page)).lines[0].text, /^Installed from a tarball/);
  assert.ok((await h.ink(page)).amount > 500);
  await page.waitForFunction(() => window.camera.getState().zoom === 2);

  const onMainThread = await page.evaluate(async () => {
    let count = 0;
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (...args) => (count++, instantiate(...args));
    await window.reader.open(new File(['*Parsed* aside'], 'a.md'));
    return count;
  });
  assert.deepEqual([(await h.settle(page)).lines[0].text, onMainThread], ['Parsed aside', 0]);
}

test('the tarball has its licences and types, and neither the page nor any dependency', () => {
  const has = (file) => existsSync(join(root, 'node_modules/pinchread/dist', file));
  assert.deepEqual(['LICENSE-MIT', 'fonts/LICENSE.txt', 'index.html', 'page'].map(has), [true, true, false, false]);
  assert.ok(has('fonts/LICENSE-LIBERTINUS.txt') && has('fonts/LICENSE-JETBRAINS-MONO.txt'));
  assert.deepEqual(
    readdirSync(join(root, 'node_modules')).filter((name) => name[0] !== '.'),
    ['pinchread'],
  );
  run(process.execPath, [join(WEB, 'node_modules/typescript/bin/tsc'), '-p', root]);
});

test('it works in a Vite build', async () => {
  await vite.build(config);
  const server = await serve(join(root, 'dist'));
  await assertReads(server.url).finally(server.close);
});

test("it works on Vite's development server", async () => {
  const server = await vite.createServer({ ...config, server: { host: '127.0.0.1', port: 0 } });
  await server.listen();
  await assertReads(server.resolvedUrls.local[0]).finally(() => server.close());
});
