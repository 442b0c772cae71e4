import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Reader as ReactReader, ZoomCanvas } from 'pinchread/react';
import { Reader as VueReader } from 'pinchread/vue';
import { PNG } from 'pngjs';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { createSSRApp } from 'vue';
import { renderToString as renderVueToString } from 'vue/server-renderer';
import { appPage, runApp } from './support/app.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();
const RENDER = {
  react: (props) => renderToString(createElement(ReactReader, props)),
  vue: (props) => renderVueToString(createSSRApp(VueReader, props)),
};
const style = { height: '100%' };
const MARKUP = '<img src=x> &amp; "so"';

async function serverPage(body, device) {
  const page = await harness.newPage(device);
  const head = '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">';
  const html = `${head}<link rel="icon" href="data:,"><body style="margin: 0"><div id="host" style="height: 100vh">${body}</div>`;
  await page.route('**/book', (route) => route.fulfill({ body: html, contentType: 'text/html' }));
  await page.goto(`${harness.server.url}book`);
  return page;
}

const scroller = (page) => page.locator('#host [tabindex="0"]');
const pixels = async (page) => PNG.sync.read(await page.screenshot()).data;

for (const [framework, render] of Object.entries(RENDER)) {
  test(`${framework}: a server's text can be read with no script, and markup in it stays text`, async () => {
    const text = `${MARKUP}\n\n${h.prose(100)}`;
    const page = await serverPage(await render({ text, style, fontSize: 22 }), { javaScriptEnabled: false });
    assert.equal(await scroller(page).textContent(), text);
    assert.ok((await scroller(page).innerText()).startsWith(`${MARKUP}\n\nEntry 1.`));
    const look = await scroller(page).evaluate((element) => {
      const { fontSize, color, backgroundColor, overflowY } = getComputedStyle(element);
      return [fontSize, color, backgroundColor, overflowY, element.offsetHeight, element.scrollHeight > 9000];
    });
    assert.deepEqual(look, ['22px', 'rgb(229, 229, 229)', 'rgb(10, 10, 10)', 'auto', 844, true]);
  });

  test(`${framework}: hydration changes no pixel, never doubles or drops the text, and keeps the place`, async () => {
    // An HTML parser changes these characters, and so does UTF-8.
    const text = `\n${MARKUP}\r\n\0 \ud800 😀\r${h.prose(200)}`;
    const props = { text, style, theme: 'system', fontSize: 24, insets: { top: 10 } };
    const page = await serverPage(await render(props));
    await scroller(page).evaluate((element) => element.scrollTo(0, 14000));
    await h.settle(page);
    const before = await pixels(page);
    const release = await h.holdRequests(page, /\.(wasm|ttf)$/);
    await runApp(harness, page, { entryPoints: [`tests/fixtures/${framework}-hydration.js`] });
    const copies = await page.evaluate(async (props) => {
      const copies = new Set();
      const count = () => copies.add(host.textContent.split('Entry 200.').length - 1);
      new MutationObserver(count).observe(host, { childList: true, subtree: true });
      window.app.hydrate(props);
      do await probe.nextFrame().then(count);
      while (!window.reader);
      return [...copies];
    }, props);
    assert.deepEqual(copies, [1]);
    assert.ok(before.equals(await pixels(page)));

    const top = await page.evaluate(() => {
      const { offsetNode, offset } = document.caretPositionFromPoint(30, 20);
      return offsetNode.data.slice(offset).match(/Entry \d+\./)[0];
    });
    release();
    await page.evaluate(() => reader.ready);
    h.assertNear((await h.settle(page)).offset, text.indexOf(top), 500);
    assert.equal(await page.locator('#host > div > *').count(), 1);
  });

  test(`${framework}: with no server, only the reader itself builds the text`, async () => {
    const page = await appPage(harness, `${framework}-hydration`);
    const added = await page.evaluate(
      async (props) => {
        const roles = new Set();
        const note = ({ addedNodes, removedNodes }) =>
          [...addedNodes, ...removedNodes].map(({ role }) => roles.add(role));
        const observer = new MutationObserver((records) =>
          records.filter(({ target }) => target.parentNode === host).forEach(note),
        );
        observer.observe(host, { childList: true, subtree: true });
        window.app.render(props);
        while (!window.reader) await probe.nextFrame();
        await reader.ready;
        return [[...roles], host.firstChild.childNodes.length];
      },
      { text: h.prose(), style },
    );
    assert.deepEqual(added, [['document'], 1]);
  });
}

test("a server's element has the class that it was given", async () => {
  assert.match(RENDER.react({ text: 'x', className: 'a' }), /^<div class="a">/);
  assert.match(await RENDER.vue({ text: 'x', class: 'a' }), /^<div class="a">/);
});

test("a server's text keeps the focus", async () => {
  const props = { text: h.prose(), style };
  const page = await serverPage(await RENDER.vue(props));
  await page.keyboard.press('Tab');
  await runApp(harness, page, { entryPoints: ['tests/fixtures/vue-hydration.js'] });
  await page.evaluate((props) => (window.app.hydrate(props), reader.ready), props);
  assert.equal(await page.evaluate(() => document.activeElement.role), 'document');
});

test("a server's text is dark on a light background, and light on a dark one", async () => {
  const cases = [
    [{ theme: 'sepia' }, 26],
    [{ theme: 'high-contrast' }, 229],
    [{ theme: 'system' }, 229],
    [{ background: 'ivory' }, 26],
    [{ background: 'navy', theme: 'light' }, 229],
    [{ background: 'transparent' }, 229],
    [{ background: 'ivory', color: 'maroon' }, 128],
  ];
  const page = await serverPage(cases.map(([props]) => RENDER.react(props)).join(''), { colorScheme: 'dark' });
  const reds = await scroller(page).evaluateAll((all) =>
    all.map((element) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.fillStyle = getComputedStyle(element).color;
      context.fillRect(0, 0, 1, 1);
      return context.getImageData(0, 0, 1, 1).data[0];
    }),
  );
  cases.forEach(([props, red], index) => h.assertNear(reds[index], red, 1, JSON.stringify(props)));
});

test('react: <ZoomCanvas> hydrates with no warning, though its element has started already', async () => {
  const page = await serverPage(renderToString(createElement(ZoomCanvas, { style })));
  await runApp(harness, page, { entryPoints: ['tests/fixtures/react-hydration.js'] });
  await page.locator('zoom-canvas[tabindex]').waitFor();
  await page.evaluate((props) => window.app.hydrateCanvas(props), { style });
  await page.waitForFunction(() => window.zoomCanvas?.ready.then(() => true));
});
