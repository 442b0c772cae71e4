import assert from 'node:assert/strict';
import { assertFields } from '../support/camera.js';
import { settle } from '../support/harness.js';

/** The colour that the page's `board` shows at a world point. */
function colorAt(page, world) {
  return page.evaluate((world) => {
    const { x, y } = window.board.toScreen(world);
    // Chromium warns when one canvas is read again and again, so this reads a copy.
    const copy = new OffscreenCanvas(1, 1).getContext('2d');
    copy.drawImage(window.board.canvas, -x, -y);
    return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }, world);
}

export default {
  async 'docs/web-canvas.md: The canvas on the web: js'({ run }) {
    const { page, fingers, calls } = await run({ spies: ['save'] });
    assert.deepEqual(await colorAt(page, { x: 10, y: 10 }), [65, 105, 225]);
    const [card, middle, label] = await page.evaluate(() => {
      const middle = window.board.toScreen({ x: 80, y: 30 });
      return [window.card, middle, window.board.get(window.board.pick(middle).item).text];
    });
    assert.equal(label, 'Drag me');
    await fingers.drag([middle.x, middle.y], [middle.x - 100, middle.y + 50]);
    const [[item, position]] = await calls('save');
    assert.equal(item, card);
    assertFields(position, { x: -100, y: 50 });
  },

  async 'docs/web-canvas.md: HTML on the canvas: js'({ run }) {
    const { page } = await run();
    const [tip, { x, y }] = [
      page.getByText('A card'),
      await page.evaluate(() => window.board.toScreen({ x: 0, y: 0 })),
    ];
    assert.equal(await tip.isVisible(), false);
    await page.mouse.move(x + 50, y + 30);
    await tip.waitFor();
    assertFields(await tip.boundingBox(), { x, y: y + 65 });
    await page.mouse.move(x - 50, y);
    await tip.waitFor({ state: 'hidden' });
  },

  async 'docs/web-canvas.md: Options: js'({ run }) {
    const asked = [];
    const before = async (page) => {
      await page.evaluate(async () => void (window.createCanvas = (await import('./canvas.js')).createCanvas));
      await page.route('**/marks?*', (route) => {
        asked.push(Object.fromEntries(new URL(route.request().url()).searchParams));
        return route.fulfill({ json: [{ x: 20, y: 30 }] });
      });
    };
    const { page } = await run({ before });
    await page.evaluate(() => window.board.ready);
    await settle(page);
    assert.ok(
      asked.some(({ from, width, zoom }) => from < 20 && width > 20 && zoom === '1'),
      JSON.stringify(asked),
    );
    assert.deepEqual(await colorAt(page, { x: 22, y: 32 }), [255, 215, 0]);
    assert.deepEqual(await colorAt(page, { x: 30, y: 32 }), [10, 10, 10]);
  },
};
