import { build } from 'esbuild';
import { WEB } from '../../scripts/paths.js';

/** Loads a fixture with the development build of its framework. A warning from that fails the test. */
export async function appPage(harness, fixture) {
  const { outputFiles } = await build({
    absWorkingDir: WEB,
    entryPoints: [`tests/fixtures/${fixture}.js`],
    bundle: true,
    format: 'esm',
    write: false,
    define: {
      'process.env.NODE_ENV': '"development"',
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
  });
  const page = await harness.blankPage();
  page.on('console', (message) => /warning|error/.test(message.type()) && harness.uncaught.push(message.text()));
  await page.route('**/app.js', (route) =>
    route.fulfill({ body: outputFiles[0].text, contentType: 'text/javascript' }),
  );
  await page.addScriptTag({ url: 'app.js', type: 'module' });
  return page;
}
