// Five languages at five sizes, as the program and as Chromium set them: node type-comparison.js PROGRAM FOLDER

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from '../tests/support/browser.js';
import { DIST } from './paths.js';

const [program, folder] = process.argv.slice(2);
const [WIDTH, HEIGHT, PADDING] = [300, 230, 14];
const SIZES = [10, 13, 16, 20, 26];
const TEXTS = {
  en: '“The ferry leaves before dawn,” the harbourmaster said, “whatever the barometer recommends.” Nobody on board had slept. Their disagreement, which had outlasted two engines and an uncharacteristically patient captain, concerned the timetable; and it continued, without interruption, until the lighthouse stood out of the mist.',
  de: '»Die Fähre legt vor Sonnenaufgang ab«, sagte der Hafenmeister, »gleichgültig, was das Barometer empfiehlt.« Niemand an Bord hatte geschlafen. Ihre Meinungsverschiedenheit, die zwei Maschinen und einen ungewöhnlich geduldigen Kapitän überdauert hatte, betraf den Fahrplan, bis der Leuchtturm aus dem Nebel trat.',
  fr: '« Le bac part avant l’aube », dit le capitaine du port, « quoi que recommande le baromètre ! » Personne à bord n’avait dormi. Leur désaccord, qui avait survécu à deux machines et à l’administration, portait sur l’horaire ; il continua sans interruption : le phare sortait enfin de la brume.',
  ja: '「船は夜明け前に出る。」「気圧計が何と言おうと……」と港長は言った。乗っている者は誰も眠っていなかった。二つの機関と、珍しく辛抱強い船長（『老いた鴎』）、そのすべてより長く続いた言い争いは、時刻表のことだった。やがて灯台が霧の中から現れた。',
  ar: 'قال مدير الميناء: «تغادر العبّارة قبل الفجر، مهما أشار مقياس الضغط». لم ينم أحد على متنها. وكان خلافهم، الذي عاش أطول من محرّكين ومن قبطان صبور على غير العادة، يدور حول جدول المواعيد، واستمرّ بلا انقطاع حتى برزت المنارة من الضباب.',
};

const serif = readFileSync(join(DIST, 'fonts/serif-latin-regular.ttf'), 'base64');
const style = `
  @font-face { font-family: book; src: url(data:font/ttf;base64,${serif}); size-adjust: 127.3% }
  body { margin: ${PADDING}px; font-family: book, sans-serif; line-height: 1.5; text-rendering: geometricPrecision }
  p { margin: 0; text-align: justify; hyphens: auto }`;

const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
  for (const [language, text] of Object.entries(TEXTS)) {
    const [file, html] = [
      join(folder, 'text.html'),
      `<html lang="${language}"><meta charset="utf-8"><p dir="auto">${text}`,
    ];
    writeFileSync(file, html);
    for (const size of SIZES) {
      const picture = (who) => join(folder, `type-${language}-${who}-${size}.png`);
      const view = `--size ${WIDTH}x${HEIGHT} --padding ${PADDING} --line-height 1.5 --font-size ${size} --font serif`;
      execFileSync(program, [
        'render',
        file,
        ...view.split(' '),
        '--justify',
        '--theme',
        'light',
        '-o',
        picture('ours'),
      ]);
      await page.setContent(`<!doctype html>${html}<style>${style} p { font-size: ${size}px }</style>`);
      await page.evaluate('document.fonts.ready');
      await page.screenshot({ path: picture('theirs') });
    }
  }
} finally {
  await browser.close();
}
