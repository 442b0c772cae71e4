import type { MarkChanges, MarkColor, ReaderMarks } from '../mark-types.js';
import { checkChoice, checkRange, checkString } from './checks.js';
import type { ReaderHost } from './host.js';

const COLORS: MarkColor[] = ['yellow', 'green', 'blue', 'pink'];

/** The methods of a reader that concern its marks. */
export function marksOf(host: ReaderHost): ReaderMarks {
  return {
    getMarks: () => host.driver?.engine.marks() ?? [],
    addMark(range, details) {
      const { color = 'yellow', note = '' } = checkDetails('addMark', details ?? {}, [...COLORS, null]);
      host.run({ add_mark: { range: checkRange('addMark', range), color, note } });
      return host.driver?.engine.last_mark() ?? null;
    },
    editMark(id, changes) {
      const { color, note, range } = checkDetails('editMark', changes, COLORS);
      const given = { color, note, range: range === undefined ? range : checkRange('editMark', range) };
      const changed = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
      host.run({ edit_mark: { id: checkString('editMark', id), ...changed } });
    },
    removeMark: (id) => host.run({ delete_mark: checkString('removeMark', id) }),
    undoRemoveMark: () => host.run('undo_delete'),
    exportMarks(format) {
      const asJson = checkChoice("exportMarks' format", format, ['markdown', 'json']) === 'json';
      return host.driver?.engine.export_marks(asJson) ?? (asJson ? '[]' : '');
    },
    async importMarks(json) {
      checkString('importMarks', json);
      await host.ready;
      // What is stored must be known, or it would be added again.
      await host.marksRead();
      const result = host.driver?.change((engine) => engine.import_marks(json));
      if (!result) throw new Error('pinchread: importMarks needs a reader that is running');
      const { added, known, notFound } = result;
      return { added, known, notFound };
    },
  };
}

function checkDetails<T extends Omit<MarkChanges, 'color'> & { color?: MarkColor | null }>(
  caller: string,
  details: T,
  colors: (MarkColor | null)[],
): T {
  if (!details || typeof details !== 'object') throw new TypeError(`pinchread: ${caller} takes { color, note }`);
  if (details.color !== undefined) checkChoice(`${caller}'s color`, details.color, colors);
  if (details.note !== undefined && typeof details.note !== 'string') {
    throw new TypeError(`pinchread: ${caller}'s note must be a string`);
  }
  return details;
}
