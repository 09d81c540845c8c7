import type { Note } from '#shared/plan/notes';
import type { Cause } from '#shared/protocol/causes';
import { viewSchema, type View } from '#shared/protocol/preview';
import type { Preview } from '../preview';
import type { Entry } from '../scan/entry';
import { entriesOf } from '../views';

/** `countOf` says how many items of a cause to give. */
export function causesOf(preview: Preview, search: string, countOf: (code: string) => number): Cause[] {
  const { findings } = preview;
  const group = (kind: Cause['kind'], show: View['show'], notesOf: (entry: Entry) => readonly (Note | undefined)[]): Cause[] => {
    const causes = new Map<Note['code'], Cause>();
    for (const entry of entriesOf(preview, viewSchema.parse({ show, search }))) {
      const counted = new Set<Cause>();
      for (const note of notesOf(entry)) {
        if (!note) continue;
        const cause = causes.get(note.code) ?? { kind, code: note.code, files: 0, total: 0, items: [] };
        causes.set(note.code, cause);
        if (!counted.has(cause)) cause.files++;
        counted.add(cause);
        if (cause.total++ < countOf(note.code)) cause.items.push({ row: findings.rowOf(entry), note });
      }
    }
    return [...causes.values()];
  };
  return [
    ...group('problem', 'problems', (entry) => [findings.problemOf(entry)]),
    ...group('warning', 'warnings', (entry) => findings.rowOf(entry).warnings),
    ...group('skipped', 'skipped', (entry) => [findings.skipNoteOf(entry) ?? findings.problemOf(entry)]),
  ];
}
