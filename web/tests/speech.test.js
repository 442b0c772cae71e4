import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Fingers } from './support/fingers.js';
import * as h from './support/harness.js';
import { finishSentence, installVoice, said, saying } from './support/voice.js';

const harness = h.useBrowser();
const TEXT = 'Dr. Ames paid $3.50. Then he left.\n\nThe end came.';

async function speaking({ text = TEXT, voices, options } = {}) {
  const page = await harness.readerPage({ text, options: { language: 'en', ...options } });
  await page.evaluate(installVoice, voices);
  await h.call(page, 'setSpeech', 'on');
  return page;
}
const speechOf = async (page) => (await h.settle(page)).speech;
const failure = async (page) => (await page.waitForFunction(() => probe.errors[0])).jsonValue();

test('it says each sentence once, marks it, and stops at the end', async () => {
  const page = await speaking({ options: { speechRate: 1.5 } });
  assert.deepEqual(await speechOf(page), { start: 0, end: 20, paused: false });
  while (await saying(page)) await finishSentence(page);
  const sentences = ['Dr. Ames paid $3.50.', 'Then he left.', 'The end came.'];
  assert.deepEqual(
    await said(page),
    sentences.map((text) => ({ text, voice: 'en-US', rate: 1.5 })),
  );
  assert.deepEqual([await speechOf(page), await h.errors(page)], [null, []]);
});

test("pause, skip and speed act at once, and a cancelled sentence's late end skips nothing", async () => {
  const page = await speaking();
  await h.call(page, 'skipSpeech');
  assert.equal(await saying(page), 'Then he left.');
  assert.equal((await h.call(page, 'setSpeech', 'paused')).speech.paused, true);
  await h.call(page, 'setSpeech', 'paused');
  assert.equal(await saying(page), null);
  await h.call(page, 'setSpeech', 'on');
  assert.equal(await saying(page), 'Then he left.');
  await h.call(page, 'setOptions', { speechRate: 2 });
  await h.call(page, 'skipSpeech', -1);
  assert.deepEqual((await said(page)).at(-1), { text: 'Dr. Ames paid $3.50.', voice: 'en-US', rate: 2 });
});

test('it is silent at once on a stop, another text, leaving the page and destroy', async () => {
  const page = await speaking();
  for (const how of ['stop', 'text', 'leave', 'destroy']) {
    await h.call(page, 'setSpeech', 'on');
    assert.ok(await saying(page));
    const isSilent = await page.evaluate((how) => {
      if (how === 'stop') reader.setSpeech('off');
      if (how === 'text') reader.setText('Other words. And more.');
      if (how === 'leave') dispatchEvent(new Event('pagehide'));
      if (how === 'destroy') reader.destroy();
      return !probe.voice.current;
    }, how);
    assert.deepEqual([how, isSilent, await speechOf(page), await saying(page)], [how, true, null, null]);
  }
});

test('the sentence is kept in view, but not while the user looks around', async () => {
  const page = await speaking({ text: h.prose() });
  for (let count = 0; count < 16; count++) await finishSentence(page);
  const { speech, lines, offset } = await h.settle(page);
  assert.ok(offset > 0 && speech.start >= lines[0].start && speech.end <= lines.at(-1).end);

  const fingers = await Fingers.on(page);
  for (let count = 0; count < 2; count++) await fingers.drag([200, 780], [200, 60]);
  const away = await h.settle(page);
  await finishSentence(page);
  assert.deepEqual([(await h.settle(page)).offset, !!(await saying(page))], [away.offset, true]);
});

test('voices that are listed late are waited for, unless it is stopped meanwhile', async () => {
  const page = await speaking({ voices: [] });
  await page.evaluate(() => {
    reader.setSpeech('off');
    reader.setSpeech('on');
    setTimeout(() => probe.voice.list(['de-DE', 'en_GB']), 150);
  });
  await page.waitForFunction(() => probe.voice.current);
  assert.deepEqual(await said(page), [{ text: 'Dr. Ames paid $3.50.', voice: 'en_GB', rate: 1 }]);
});

test("the voice is one on the device, in the text's language and region", async () => {
  const online = { name: 'online', lang: 'pt-PT', localService: false, default: true };
  const page = await speaking({ voices: ['en-US', online, 'pt-BR', 'pt-PT'], options: { language: 'pt-PT' } });
  assert.equal((await said(page))[0].voice, 'pt-PT');
});

test('with no voice, none for the language, or one that fails, it stops and says why', async () => {
  const cases = [
    [{ voices: [] }, /no voice is installed.*speech-dispatcher and espeak-ng/],
    [{ options: { language: 'de' } }, /no voice for German is installed/],
    [{}, /the voice en-US failed \(synthesis-failed\)/],
  ];
  for (const [settings, why] of cases) {
    const page = await speaking(settings);
    await page.evaluate(() => probe.voice.current && probe.voice.end('error', 'synthesis-failed'));
    assert.match(await failure(page), why);
    assert.equal(await speechOf(page), null);
  }
});
