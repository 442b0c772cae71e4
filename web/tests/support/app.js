import { build } from 'esbuild';
import { WEB } from '../../scripts/paths.js';

/** Runs an esbuild input in a page, with the development build of its framework. A warning fails the test. */
export async function runApp(harness, page, input) {
  const { outputFiles } = await build({
    ...input,
    absWorkingDir: WEB,
    bundle: true,
    format: 'esm',
    write: false,
    define: {
      'process.env.NODE_ENV': '"development"',
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
    },
  });
  page.on('console', (message) => /warning|error/.test(message.type()) && harness.uncaught.push(message.text()));
  await page.route('**/app.js', (route) =>
    route.fulfill({ body: outputFiles[0].text, contentType: 'text/javascript' }),
  );
  await page.evaluate(async (url) => void (await import(url)), `${harness.server.url}app.js`);
}

export async function appPage(harness, fixture) {
  const page = await harness.blankPage();
  await runApp(harness, page, { entryPoints: [`tests/fixtures/${fixture}.js`] });
  return page;
}
