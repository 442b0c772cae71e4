// The trial runner: its form, the run through the plan, and the export.

import { byId } from '../page/elements.js';
import type { Reader, ReaderOptions } from '../src/index.js';
import { keepInAddress } from './address.js';
import { type Result, saveResults } from './export.js';
import { makePlan, type Plan } from './plan.js';
import { POLICIES, type Side, SIDES } from './policies.js';
import { showProblem } from './problem.js';
import { runTrial } from './trial.js';
import { nameOf } from './variants.js';

const USUAL = { targets: '12, 24, 36', repeats: '2', seed: '1' };

const dialog = byId<HTMLDialogElement>('trial');
const fieldNamed = (name: string): HTMLInputElement => document.querySelector(`[name=${name}]`)!;

function variantOf(reader: Reader, side: Side): ReaderOptions {
  const options = reader.getOptions();
  if (options.mode === 'morph' || options.mode === 'lens') {
    throw new RangeError(
      `A pinch leaves the size of ${side.toUpperCase()} alone. Choose the mode type or pinch-morph.`,
    );
  }
  return { theme: options.theme, ...Object.fromEntries(POLICIES.map(({ option }) => [option, options[option]])) };
}

/** Adds to `results` as it goes, so that a run that is cut short keeps what it has. */
async function run(
  { seed, conditions }: Plan,
  variants: ReaderOptions[],
  text: File,
  results: Result[],
): Promise<void> {
  dialog.showModal();
  try {
    for (const [index, { side, target }] of conditions.entries()) {
      const outcome = await runTrial(
        text,
        variants[SIDES.indexOf(side)]!,
        target,
        `${index + 1} of ${conditions.length}`,
      );
      if (!outcome) break;
      results.push({ ...outcome, row: { seed, side: side.toUpperCase(), variant: nameOf(side), ...outcome.row } });
    }
  } finally {
    dialog.close();
    byId('results').textContent = `${results.length} of ${conditions.length} trials done.`;
    byId<HTMLButtonElement>('export').disabled = results.length === 0;
  }
}

export function setUpTrials(readers: Record<Side, Reader>, openText: () => File): void {
  let last = { results: [] as Result[], text: openText(), isSaved: false };
  const hasUnsaved = (): boolean => last.results.length > 0 && !last.isSaved;

  async function start(): Promise<void> {
    const [targets, repeats, seed] = Object.keys(USUAL).map((name) => fieldNamed(name).value) as [
      string,
      string,
      string,
    ];
    const plan = makePlan({ targets, repeats, seed });
    const variants = SIDES.map((side) => variantOf(readers[side], side));
    if (hasUnsaved() && !confirm('The last trials have not been exported. Discard them?')) return;
    showProblem('');
    last = { results: [], text: openText(), isSaved: false };
    await run(plan, variants, last.text, last.results);
  }

  for (const [name, usual] of Object.entries(USUAL)) keepInAddress(fieldNamed(name), usual);
  byId('start').addEventListener('click', () => void start().catch((error: Error) => showProblem(error.message)));
  byId('stop').addEventListener('click', () => dialog.close());
  byId('export').addEventListener(
    'click',
    () => void saveResults(last.results, last.text).then(() => (last.isSaved = true)),
  );
  addEventListener('beforeunload', (event) => hasUnsaved() && event.preventDefault());
}
