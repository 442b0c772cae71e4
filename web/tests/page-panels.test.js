import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RUSSIAN, RUSSIAN_1251, VOYAGE } from './support/books.js';
import { DESKTOP } from './support/browser.js';
import * as h from './support/harness.js';
import { assertAccessible, openReaderPage, pick, press, shows, topLine } from './support/reader-page.js';

const harness = h.useBrowser();

async function voyage(device = DESKTOP) {
  const page = await openReaderPage(harness, { reducedMotion: 'reduce', ...device });
  await pick(page, 'voyage.md', VOYAGE);
  await shows(page, 'We sailed');
  await h.settle(page);
  return page;
}
async function keys(page, ...all) {
  for (const key of all) await page.keyboard.press(key);
}

for (const [theme, device] of Object.entries({ Light: {}, Dark: DESKTOP, Sepia: DESKTOP, Contrast: {} })) {
  test(`axe finds nothing in any panel of the ${theme} theme`, async () => {
    const page = await voyage(device);
    await keys(page, 's');
    await page.getByRole('radio', { name: theme }).check();
    await assertAccessible(page, 'settings');
    for (const key of ['t', '?', 'h', 'e']) {
      await keys(page, 'Escape', key);
      assert.equal(await page.getByRole('dialog').count(), 1);
      await assertAccessible(page, key);
    }
    await press(page, 'Paste text');
    await assertAccessible(page, 'paste');
    await keys(page, 'Escape', 'n', 'a', '/', 'g');
    await page.getByRole('button', { name: 'Back' }).waitFor();
    await assertAccessible(page, 'bars');
  });
}

test('the contents list and the chapter keys move, the caption follows, and Back returns', async () => {
  const page = await voyage();
  await keys(page, 't', 'Tab', 'Tab', 'Enter');
  assert.equal((await topLine(page)).text, 'Landfall');
  assert.equal(await page.locator('#chapter').textContent(), 'Landfall');
  await keys(page, 'p');
  assert.equal((await topLine(page)).text, 'At sea');
  await keys(page, 't');
  assert.equal(await page.locator(':focus[aria-current]').textContent(), 'At sea');
  await keys(page, 'Escape', 'Backspace');
  await page.mouse.move(640, 790, { steps: 20 });
  await press(page, 'Back');
  assert.equal((await topLine(page)).text, 'Leaving');
  assert.ok(await page.locator('#back').isHidden());
});

test('a drag of the scrubber is one jump, and its keys reach both ends', async () => {
  const page = await voyage();
  const { x, y, width, height } = await page.getByRole('slider').boundingBox();
  await page.mouse.move(x + 7, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 5 });
  await page.mouse.up();
  await h.settle(page);
  assert.match(await page.getByRole('slider').getAttribute('aria-valuetext'), /^(4[89]|5[0-2])% At sea$/);
  await press(page, 'Back');
  assert.equal((await topLine(page)).text, 'Leaving');

  await page.getByRole('slider').press('End');
  await page.getByText('100%').waitFor();
  for (const key of Array(5).fill('ArrowLeft')) await keys(page, key).then(() => h.settle(page));
  assert.notEqual(await page.locator('#percent').textContent(), '100%');
});

test('the find bar counts and steps, waits for an input method, and keeps letters and pastes to itself', async () => {
  const page = await voyage({ ...DESKTOP, permissions: ['clipboard-write'] });
  const count = (text) => page.locator('#count').getByText(text, { exact: true }).waitFor();
  await keys(page, 'Control+f');
  await page.keyboard.type('lamp 2');
  await count('1 of 11');
  await keys(page, 'Enter', 'Enter', 'Shift+Enter');
  await count('2 of 11');

  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 });
  await h.settle(page);
  await count('2 of 11');
  await devtools.send('Input.insertText', { text: '2' });
  await count('1 of 1');

  await page.evaluate(() => navigator.clipboard.writeText('zebra'));
  await keys(page, 'Control+a', 'Control+v');
  await count('None');
  assert.equal(await page.locator('#title').textContent(), 'voyage.md');
});

test('every setting works by keyboard, and comes back on the next visit', async () => {
  const page = await voyage({ ...DESKTOP, colorScheme: 'light' });
  const values = () =>
    page.$$eval('#settings [name]', (all) =>
      all.map((one) => (/radio|check/.test(one.type) ? one.checked : one.value)),
    );
  const before = await values();
  await keys(page, 's', 'Tab', 'ArrowLeft', 'ArrowLeft', 'Tab', 'ArrowRight', 'Tab', 'Tab', 'Tab', 'Enter');
  await keys(page, 'Tab', 'Space', 'Tab', 'End', 'Tab', 'Home', 'Tab', 'End');
  await keys(page, ...Array(5).fill(['Tab', 'Space']).flat(), 'Escape');
  await h.settle(page);
  await keys(page, 'n', 'PageDown');
  const chosen = await values();
  assert.deepEqual(chosen.slice(5, 9), [false, true, false, false]);
  assert.deepEqual(chosen.slice(9), [true, '2.4', '4', '62', true, false, true, false, true]);
  assert.notDeepEqual(chosen.slice(0, 5), before.slice(0, 5));
  const line = await topLine(page);
  h.assertNear(line.height, 18 * 1.1 * 2.4, 0.01);

  await page.reload();
  await shows(page, line.text);
  assert.deepEqual([await topLine(page), await values()], [line, chosen]);
  const colors = await page.evaluate(() => [
    getComputedStyle(document.documentElement).backgroundColor,
    `rgb(${document.querySelector('canvas').getContext('2d').getImageData(0, 0, 1, 1).data.slice(0, 3).join(', ')})`,
  ]);
  assert.deepEqual(colors, ['rgb(244, 236, 216)', 'rgb(244, 236, 216)']);
});

test('a guessed encoding is shown, and can be changed for good', async () => {
  const page = await openReaderPage(harness);
  await pick(page, 'letter.txt', RUSSIAN_1251);
  await shows(page, RUSSIAN);
  await page.getByText('Read as windows-1251, which is a guess.').waitFor();
  await press(page, 'Change');
  await page.getByLabel('Encoding').selectOption('windows-1252');
  await shows(page, 'Ïðèâåò');
  await h.settle(page);
  await page.reload();
  await shows(page, 'Ïðèâåò');
  await press(page, 'Open');
  await page.getByLabel('Encoding').selectOption('');
  await shows(page, RUSSIAN);
});

test('a file has the switches that suit its format, and they are kept', async () => {
  const page = await openReaderPage(harness);
  const switches = () => page.locator('#reading label:visible:has(input)').allTextContents();
  await pick(page, 'notes.txt', 'Plain words');
  await shows(page, 'Plain words');
  await press(page, 'Open');
  assert.deepEqual(await switches(), ['Join wrapped lines']);
  await page.keyboard.press('Escape');
  await pick(page, 'saved.html', '<p>Saved words');
  await shows(page, 'Saved words');
  await press(page, 'Open');
  assert.deepEqual(await switches(), ["Book's styles", 'Whole page']);
  for (const label of await switches()) {
    await page.getByLabel(label).click();
    await h.settle(page);
  }
  await page.reload();
  await shows(page, 'Saved words');
  await press(page, 'Open');
  assert.equal(await page.getByLabel("Book's styles").isChecked(), false);
  assert.equal(await page.getByLabel('Whole page').isChecked(), true);
});

test('recent files reopen and can be removed, and their names stay text', async () => {
  const page = await voyage();
  await pick(page, '<i>second.txt', 'Second file');
  await shows(page, 'Second file');
  await page.getByText('<i>second.txt').first().waitFor();
  await press(page, 'Open');
  await page.getByRole('button', { name: /^voyage\.md/ }).click();
  await shows(page, 'We sailed');
  await press(page, 'Open');
  await press(page, 'Remove <i>second.txt');
  await page.waitForFunction(() => document.querySelectorAll('#books li').length === 1);
  await press(page, 'Open again');
  await shows(page, 'Second file');
});

test('auto-scroll starts, speeds up and stops, and F fills the screen', async () => {
  const page = await voyage();
  await keys(page, 'a', ...Array(9).fill(']'));
  await page.getByText('120 lines a minute').waitFor();
  await page.waitForFunction(() => document.querySelector('#scrubber').valueAsNumber > 0);
  await press(page, 'Stop scrolling');
  assert.notEqual((await topLine(page)).text, 'Leaving');
  await keys(page, 'f');
  await page.waitForFunction(() => document.fullscreenElement);
  await keys(page, 'f');
  await page.waitForFunction(() => !document.fullscreenElement);
});
