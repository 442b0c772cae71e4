import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP } from './support/browser.js';
import { WOBBLE } from './support/fingers.js';
import * as h from './support/harness.js';

const harness = h.useBrowser();
const device = { ...DESKTOP, viewport: { width: 420, height: 700 } };

const selected = (page) => page.evaluate(() => String(getSelection()));
const { middleOf } = h;

test("DOM text lies in line with the canvas, whatever the page's own styles", async () => {
  const page = await harness.readerPage();
  await page.addStyleTag({
    content: `body { font: italic bold 30px/3 serif; letter-spacing: 2px; text-align: center; direction: rtl }
      p, span { margin: 9px; padding: 5px; color: red }`,
  });
  for (const deltaY of [0.5, 333.3, 5000, 1e6]) {
    await h.wheel(page, [{ deltaY }]);
    await h.settle(page);
    await h.assertTextInLine(page);
  }
});

test('a mouse selection copies whole paragraphs, and outlives a scroll and a resize of the type', async () => {
  const page = await harness.readerPage({ device: { ...device, permissions: ['clipboard-read'] } });
  const { lines } = await h.state(page);
  const [first, second] = h.prose().split('\n\n');
  const last = lines.find(({ end }) => end === first.length + 2 + second.length);
  await page.mouse.move(lines[0].x + 1, middleOf(lines[0]));
  await page.mouse.down();
  await page.mouse.move(last.x + last.width - 1, middleOf(last), { steps: 4 });
  await page.mouse.up();
  await page.keyboard.press('Control+c');
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `${first}\n\n${second}`);

  for (const init of [{ deltaY: 100 }, { deltaY: 8000 }, { deltaY: -9000 }]) {
    await h.wheel(page, [init]);
    await page.evaluate(() => reader.setOptions({ fontSize: reader.getState().fontSize + 2 }));
    await h.settle(page);
    assert.equal(await selected(page), `${first}\n\n${second}`);
  }
});

for (const scroll of [0, 40]) {
  test(`a long press that wobbles selects the word under the finger${scroll ? ', just after a scroll' : ''}`, async () => {
    const page = await harness.readerPage({ text: `One\n\nTwo\n\nLighthouse keeper\n\n${h.prose()}` });
    const devtools = await page.context().newCDPSession(page);
    // Only the touches that Chromium makes from a mouse become long presses.
    await devtools.send('Emulation.setEmitTouchEventsForMouse', { enabled: true, configuration: 'mobile' });
    if (scroll) await h.wheel(page, [{ deltaY: scroll }]);
    const before = await h.state(page);
    const line = before.lines.find(({ text }) => text.startsWith('Lighthouse'));
    const [x, y] = [line.x + 30, middleOf(line)].map(Math.round);
    const touch = (type, [dx, dy] = [0, 0]) =>
      devtools.send('Input.emulateTouchFromMouseEvent', { type, x: x + dx, y: y + dy, button: 'left', clickCount: 1 });
    await touch('mousePressed');
    for (const offset of WOBBLE) await touch('mouseMoved', offset);
    await page.waitForFunction(() => !getSelection().isCollapsed, null, { timeout: 10_000 });
    await touch('mouseReleased');
    assert.equal(h.scrolled(before, await h.settle(page)), 0);
    assert.equal(await selected(page), 'Lighthouse');
  });
}

test('markup stays text, before the engine loads and after', async () => {
  const text = '<img src=x onerror="probe.hacked=1"> <b>bold</b> &amp; <script>probe.hacked=1</script>';
  const page = await harness.blankPage();
  const release = await h.holdRequests(page, '**/*.wasm');
  await h.createReader(page, { text });
  const check = async () => {
    assert.ok((await page.locator('#host').textContent()).includes(text));
    assert.equal(await page.locator('#host :is(img, b, script)').count(), 0);
    assert.equal(await page.evaluate(() => probe.hacked), undefined);
  };
  await check();
  release();
  await page.evaluate(() => reader.ready);
  await check();
});

test('a screen reader that reveals each paragraph in turn reaches the end, and the canvas follows', async () => {
  const page = await harness.readerPage({ text: h.prose(70) });
  const { heard, unseen, most } = await page.evaluate(async () => {
    const result = { heard: [], unseen: [], most: 0 };
    for (let paragraph = host.querySelector('p'); paragraph; paragraph = paragraph.nextElementSibling) {
      paragraph.scrollIntoView({ block: 'nearest' });
      await probe.nextFrame();
      await probe.nextFrame();
      result.heard.push(paragraph.textContent);
      const isDrawn = reader.getState().lines.some(({ text }) => paragraph.textContent.startsWith(text));
      if (!isDrawn) result.unseen.push(paragraph.textContent);
      result.most = Math.max(result.most, host.querySelectorAll('p').length);
    }
    return result;
  });
  assert.equal(heard.join('\n\n'), h.prose(70));
  assert.deepEqual(unseen, []);
  assert.ok(most < 60, 'the whole text was in the DOM');
});

test('a screen reader that does not scroll goes on by a button, which moves it to the next unread paragraph', async () => {
  const page = await harness.readerPage({ text: h.prose(120) });
  const next = page.getByRole('button', { name: 'Continue reading' });
  const heard = await page.getByRole('paragraph').allTextContents();
  assert.equal(await page.getByRole('button', { name: 'Read earlier text' }).count(), 0);
  while (await next.count()) {
    await next.dispatchEvent('click');
    heard.push(...(await page.locator('p:focus, p:focus ~ p').allTextContents()));
    assert.ok(heard.length <= 120);
  }
  assert.equal(heard.join('\n\n'), h.prose(120));
  const { offset } = await h.settle(page);
  await page.getByRole('button', { name: 'Read earlier text' }).dispatchEvent('click');
  assert.ok((await h.settle(page)).offset < offset);
});

test('the accessibility tree has the words with their spaces', async () => {
  const page = await harness.readerPage({ text: h.prose(1) });
  const devtools = await page.context().newCDPSession(page);
  const { nodes } = await devtools.send('Accessibility.getFullAXTree');
  const spoken = nodes.filter(({ role, ignored }) => role?.value === 'StaticText' && !ignored);
  assert.equal(spoken.map(({ name }) => name.value).join(''), h.prose(1));
});
