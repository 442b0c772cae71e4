// Runs a block of the manual in a page.

import { compileScript, parse } from 'vue/compiler-sfc';
import { WEB } from '../../scripts/paths.js';
import { runApp } from './app.js';
import { png } from './books.js';
import { Fingers } from './fingers.js';
import { createReader, settle } from './harness.js';

function withGlobals(code) {
  const names = [...code.matchAll(/^(?:const|let|class|(?:async )?function) (\w+)/gm)].map(([, name]) => name);
  return `${code}\nObject.assign(window, { ${names} });`;
}

function compileVue(code) {
  const { descriptor, errors } = parse(code);
  if (errors.length > 0) throw errors[0];
  const templateOptions = { transformAssetUrls: false };
  return compileScript(descriptor, { id: 'snippet', genDefaultAs: 'Snippet', inlineTemplate: true, templateOptions });
}

/** For each language, a module that runs a block. A component waits for `mount`. */
const MODULES = {
  js: withGlobals,
  html: (code) => `import 'pinchread/camera';
    host.append(new Range().createContextualFragment(${JSON.stringify(code)}));`,
  jsx: (code) => `${withGlobals(code)}
    import { StrictMode as Strict } from 'react';
    import { flushSync } from 'react-dom';
    import { createRoot } from 'react-dom/client';
    const root = createRoot(host);
    window.mount = (Component, props) => flushSync(() => root.render(<Strict><Component {...props} /></Strict>));`,
  vue: (code) => `${compileVue(code).content}
    import { createApp } from 'vue';
    window.mount = (props) => {
      const app = createApp(Snippet, props);
      Object.assign(app.config.globalProperties, probe.spies);
      app.mount(host);
    };`,
};

/** Runs in the page. */
function provide([spies, buttons]) {
  probe.calls = Object.fromEntries(spies.map((name) => [name, []]));
  probe.spies = Object.fromEntries(spies.map((name) => [name, (...args) => void probe.calls[name].push(args)]));
  Object.assign(window, probe.spies, { element: host });
  for (const [index, id] of buttons.entries()) {
    const style = `position: fixed; bottom: 0; left: ${index * 120}px`;
    document.body.append(Object.assign(document.createElement('button'), { id, textContent: id, style }));
  }
}

/**
 * Runs a block in a phone's page, and waits for that to rest. What the block declares becomes global.
 * It can use `element`, which fills the screen, the picture `plan.png`, which is 780 by 600, and:
 *
 * - `spies`: functions of these names. `calls(name)` waits for a call, and gives the arguments of each.
 * - `buttons`: buttons with these ids, and so these global names.
 * - `reader`: a loaded reader, made with these settings of `createReader`.
 * - `before(page)`: whatever else this sets up.
 */
export async function runSnippet(harness, { language, code }, { spies = [], buttons = [], reader, before } = {}) {
  const page = await harness.blankPage();
  await page.route('**/plan.png', (route) => route.fulfill({ body: png(780, 600, [200, 200, 200]) }));
  await page.evaluate(provide, [spies, buttons]);
  if (reader) {
    await createReader(page, reader);
    await page.evaluate(() => window.reader.ready);
  }
  await before?.(page);
  const stdin = { contents: MODULES[language](code), loader: 'jsx', resolveDir: WEB };
  await runApp(harness, page, { stdin, jsx: 'automatic' });
  await settle(page);
  const calls = async (name) => {
    await page.waitForFunction((name) => probe.calls[name].length > 0, name);
    return page.evaluate((name) => probe.calls[name], name);
  };
  return { page, calls, fingers: await Fingers.on(page) };
}
