import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import * as vite from 'vite';
import * as vite7 from 'vite7';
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
  page.on('console', (message) => message.type() === 'error' && harness.uncaught.push(message.text()));
  await page.goto(url);
  await page.waitForFunction(() => window.reader?.ready.then(() => true));
  await page.waitForFunction(() => document.fonts.size === 2);
  assert.match((await h.settle(page)).lines[0].text, /^Installed from a tarball/);
  assert.ok((await h.ink(page)).amount > 500);
  await page.waitForFunction(() => window.camera.getState().zoom === 2);
  await page.evaluate(() => window.board.ready);

  const onMainThread = await page.evaluate(async () => {
    let count = 0;
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (...args) => (count++, instantiate(...args));
    await window.reader.open(new File(['*Parsed* aside'], 'a.md'));
    return count;
  });
  assert.deepEqual([(await h.settle(page)).lines[0].text, onMainThread], ['Parsed aside', 0]);

  await h.call(page, 'setOptions', { language: 'de', fontSize: 40 });
  const { lines } = await h.call(page, 'setText', 'Die Donaudampfschifffahrtsgesellschaft');
  assert.match(lines[0].text, /^Die Donau/);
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

for (const { createServer, version } of [vite, vite7]) {
  test(`it works on the development server of Vite ${version}`, async () => {
    const cacheDir = `node_modules/.vite-${version}`;
    const server = await createServer({ ...config, cacheDir, server: { host: '127.0.0.1', port: 0 } });
    await server.listen();
    await assertReads(server.resolvedUrls.local[0]).finally(() => server.close());
  });
}

test('a file that is missing, or that comes as an HTML page, is named with what to set', async () => {
  const answers = [
    ['pinchread.wasm', { status: 404 }, 'HTTP 404'],
    ['inter-latin-regular.ttf', { contentType: 'text/html', body: '\n<!doctype html>' }, 'it is an HTML page'],
  ];
  for (const [file, answer, why] of answers) {
    const page = await harness.blankPage();
    await page.route(`**/${file}`, (route) => route.fulfill(answer));
    await h.createReader(page);
    const message = await page.evaluate(() => reader.ready.catch(({ message }) => message));
    assert.match(message, new RegExp(`/${file} could not be fetched: ${why}\\. .* set optimizeDeps\\.exclude`));
  }
});
