import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { around, Fingers } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();
const device = { ...DESKTOP, viewport: { width: 500, height: 700 } };

/** Safari's events, which Chromium lacks, made by hand. */
function gesture(page, type, scale) {
  return page.evaluate(
    ([type, scale]) => {
      const event = new MouseEvent(type, { bubbles: true, cancelable: true, clientX: 195, clientY: 400 });
      return !reader.canvas.dispatchEvent(Object.assign(event, { scale }));
    },
    [type, scale],
  );
}

test('one notch with ctrl or meta is one visible step, in every delta mode', async () => {
  const page = await harness.readerPage({ device });
  const notches = [
    [1, 3],
    [0, 53],
    [0, 100],
    [0, 120],
    [2, 1],
  ];
  for (const key of ['ctrlKey', 'metaKey']) {
    for (const [deltaMode, delta] of notches) {
      await page.evaluate(() => reader.setOptions({ fontSize: 18 }));
      assert.ok(await h.wheel(page, [{ deltaMode, deltaY: -delta, [key]: true }]));
      const { fontSize } = await h.settle(page);
      assert.ok(fontSize > 18.5 && fontSize <= 22.5, `${delta} in mode ${deltaMode} gave ${fontSize}`);
    }
  }
});

test('half-pixel ctrl-wheel events add up, and hold the character under the pointer', async () => {
  const page = await harness.readerPage({ device });
  await h.wheel(page, [{ deltaY: 1000 }]);
  const line = h.lineAt({ lines: (await h.settle(page)).lines.filter(({ width }) => width > 300) }, 400);
  const clientY = Math.round(line.y + line.height / 2);
  const offset = await h.offsetAt(page, [195, clientY]);
  await h.wheel(page, Array(60).fill({ deltaY: -0.5, ctrlKey: true, clientY }));
  const after = await h.settle(page);
  assert.ok(after.fontSize > 21);
  h.assertHeld(after, offset, clientY);
});

test('trackpad pixels apply directly, and ctrl during their glide does not resize', async () => {
  const page = await harness.readerPage({ device });
  const before = await h.state(page);
  await h.wheel(page, [...Array(5).fill({ deltaY: 10.25 }), ...Array(5).fill({ deltaY: 4, ctrlKey: true })]);
  const after = await page.evaluate(() => reader.getState());
  assert.equal(after.fontSize, 18);
  h.assertNear(h.scrolled(before, after), 71.25, 0.01);
});

test('a real wheel notch is eased, and does not scroll the page', async () => {
  const page = await harness.readerPage({ device });
  const before = await h.state(page);
  await page.evaluate(() => {
    document.body.style.height = '300vh';
    addEventListener('wheel', () => (probe.atEvent = reader.getState()));
  });
  await page.mouse.move(200, 300);
  await page.mouse.wheel(0, 120);
  await page.waitForFunction(() => probe.atEvent);
  assert.ok(h.scrolled(before, await page.evaluate(() => probe.atEvent)) < 100);
  h.assertNear(h.scrolled(before, await h.settle(page)), 120, 0.5);
  assert.equal(await page.evaluate(() => scrollY), 0);
});

test("Safari's gesture events resize, but not on top of the same pinch from fingers", async () => {
  const page = await harness.readerPage();
  assert.ok(await gesture(page, 'gesturestart', 1));
  for (const scale of [1.2, NaN, 1.5]) assert.ok(await gesture(page, 'gesturechange', scale));
  h.assertNear((await h.settle(page)).fontSize, 27, 0.01);

  const fingers = await Fingers.on(page);
  await fingers.land(...around([195, 400], 100));
  await gesture(page, 'gesturestart', 1);
  await fingers.move(around([195, 400], 200));
  await gesture(page, 'gesturechange', 2);
  await fingers.lift();
  h.assertNear((await h.settle(page)).fontSize, 54, 0.54);
});

test('keys work only while the reader has the focus', async () => {
  const page = await harness.readerPage({ device });
  const press = (key) => page.keyboard.press(key).then(() => h.settle(page));
  assert.equal((await press('PageDown')).offset, 0);
  await press('Tab');
  assert.ok((await press('PageDown')).offset > 0);
  assert.ok((await press('Control+=')).fontSize > 18);
  assert.equal((await press('End')).lines.at(-1).end, h.prose().length);
  assert.equal((await press('Home')).offset, 0);
  await page.evaluate(() => document.body.append(document.createElement('input')));
  await press('Tab');
  assert.equal(await page.evaluate(() => document.activeElement.tagName), 'INPUT');
});

test('the mouse drags the scrollbar without selecting text', async () => {
  const page = await harness.readerPage({ device });
  await page.mouse.move(494, 20);
  await page.mouse.down();
  await page.mouse.move(300, 350, { steps: 5 });
  await page.mouse.up();
  h.assertNear((await h.settle(page)).progress, 0.5, 0.1);
  assert.equal(await page.evaluate(() => String(getSelection())), '');
});
