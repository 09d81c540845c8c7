/** The shapes here are documented, and scripts rely on them: add fields, never change one. */
import type { FileNote } from '#shared/plan/notes';
import type { Row } from '#shared/protocol/preview';
import { escapeUnit } from '#shared/rules/text/escapes';
import type { RowPages } from './rows';
import { print } from './terminal';

const JSON_VERSION = 1;

/** JSON escapes only the lowest controls by itself; a terminal obeys these too. */
const toJson = (value: unknown): string => JSON.stringify(value).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escapeUnit);

export const printJson = (fields: object): Promise<boolean> => print(`${toJson({ version: JSON_VERSION, ...fields })}\n`);

const changeJson = ({
  path,
  newPath,
  isFolder,
  edits,
  pieces,
  encoding,
  takenFrom,
  readFrom,
  takenZone,
  note,
  state,
  newModifiedMs,
  duplicateOf,
}: Row): object => ({
  path,
  newPath,
  isFolder,
  edits,
  pieces,
  encoding,
  takenFrom,
  takenZone,
  newModified: newModifiedMs === undefined ? undefined : new Date(newModifiedMs).toISOString(),
  duplicateOf,
  readFrom,
  warning: note,
  state,
});

export const noteJson = ({ path, code, message }: FileNote): object => ({ path, newPath: null, code, message });

export const rowNoteJson = ({ path, newPath, note }: Row): object => ({ path, newPath, ...note });

/** One document, written a list at a time so that its size does not matter. */
export class JsonDocument {
  private opening = `{"version":${JSON_VERSION}`;

  async list<Item>(key: string, pages: AsyncIterable<Item[]> | Iterable<Item[]>, shape: (item: Item) => unknown): Promise<void> {
    await this.add(`"${key}":[`);
    let separator = '\n';
    for await (const page of pages) {
      if (page.length === 0) continue;
      if (!(await print(separator + page.map((item) => toJson(shape(item))).join(',\n')))) return;
      separator = ',\n';
    }
    await print(']');
  }

  changes(pages: RowPages): Promise<void> {
    return this.list('changes', pages, changeJson);
  }

  notes(key: string, notes: FileNote[]): Promise<void> {
    return this.list(key, [notes], noteJson);
  }

  async end(fields: object): Promise<void> {
    await this.add(`${toJson(fields).slice(1)}\n`);
  }

  private async add(text: string): Promise<void> {
    await print(`${this.opening},\n${text}`);
    this.opening = '';
  }
}
