import { createHash } from 'node:crypto';
import { groupMoves, ungroupMoves, type Move } from '#shared/plan/move';
import { baseName } from '#shared/plan/names';
import { emptyDraft, emptyPlan, type Copy, type Draft, type Edit, type Plan, type Span } from '#shared/plan/plan';
import { fileSource, HASH, withFile } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { errorCode } from '../../system/errors';
import { PrivateFile } from '../../system/io/files';
import type { Pace } from '../../system/pace';
import { utf8 } from '../../formats/text/codec';
import { linePieces } from '../../formats/text/lines';
import { checkVersion, damaged, Unreadable, versioned, type Version } from './formats';

/** One pass over the files: a batch's apply, an undo or a redo. */
export interface Run {
  action: 'apply' | 'undo' | 'redo';
  /** Part of this run's parking names. */
  token: string;
  plan: Plan;
  /** What this run was told to skip, and what earlier runs left for the way back. Both name paths as they were before it. */
  left: Draft;
  carried: Draft;
}

const ITEMS_PER_LINE = 2000;

type StoredEdit = Omit<Edit, 'original' | 'patch'> & { original: [number, number]; patch: [number, number] };

type StoredCopy = Omit<Copy, 'edit'> & { edit: (Omit<NonNullable<Copy['edit']>, 'patch'> & { patch: [number, number] }) | null };

const place = ({ offset, length }: Span): [number, number] => [offset, length];
const storeEdit = (edit: Edit): StoredEdit => ({ ...edit, original: place(edit.original as Span), patch: place(edit.patch as Span) });

const storeCopy = ({ edit, ...copy }: Copy): StoredCopy => ({ ...copy, edit: edit && { ...edit, patch: place(edit.patch as Span) } });

/** Version 1 knows no links, no copies, and no edit that keeps its file's time. Version 2 sets no times, and removes no folder of a person's. */
export function versionOfRun({ plan, left, carried }: Run): Version {
  const isNewer = ({ relinks, copies, edits }: Plan | Draft): boolean =>
    relinks.length + copies.length > 0 || edits.some((edit) => edit.keepsModified);
  const isNewest = ({ retimes, folderModes, copies }: Plan | Draft): boolean =>
    retimes.length + folderModes.length > 0 || copies.some((copy) => copy.newModifiedMs !== undefined);
  if ([plan, left, carried].some(isNewest)) return 3;
  return [plan, left, carried].some(isNewer) ? 2 : 1;
}

interface Section<Item> {
  items: Item[];
  store?: (items: Item[]) => unknown[];
  load?: (stored: never[]) => Item[];
}

function sectionsOf({ plan, left, carried }: Run, pack: string): Record<string, Section<unknown>> {
  const span = ([offset, length]: [number, number]): Span => ({ file: pack, offset, length });
  const edits = (items: Edit[]): Section<Edit> => ({
    items,
    store: (part) => part.map(storeEdit),
    load: (part: StoredEdit[]) => part.map((edit) => ({ ...edit, original: span(edit.original), patch: span(edit.patch) })),
  });
  const copies = (items: Copy[]): Section<Copy> => ({
    items,
    store: (part) => part.map(storeCopy),
    load: (part: StoredCopy[]) => part.map(({ edit, ...copy }) => ({ ...copy, edit: edit && { ...edit, patch: span(edit.patch) } })),
  });
  const moves: Section<Move> = { items: plan.moves, store: groupMoves, load: ungroupMoves };
  const draft = (name: string, parts: Draft): Record<string, object> => ({
    [`${name}.edits`]: edits(parts.edits),
    // The stored name of the move requests.
    [`${name}.wishes`]: { items: parts.requests },
    [`${name}.relinks`]: { items: parts.relinks },
    [`${name}.copies`]: copies(parts.copies),
    [`${name}.retimes`]: { items: parts.retimes },
    [`${name}.folderModes`]: { items: parts.folderModes },
    [`${name}.spareFolders`]: { items: parts.spareFolders },
  });
  const folders = {
    makeFolders: { items: plan.makeFolders },
    removeFolders: { items: plan.removeFolders },
    folderModes: { items: plan.folderModes },
    parked: { items: plan.parked },
  };
  const steps = {
    edits: edits(plan.edits),
    moves,
    relinks: { items: plan.relinks },
    copies: copies(plan.copies),
    retimes: { items: plan.retimes },
  };
  return { ...steps, ...folders, ...draft('left', left), ...draft('carried', carried) } as Record<string, Section<unknown>>;
}

/** JSON lines: a header, then `[section, items]` as often as needed, then the hash of all that. Gives the file's size. */
export function writeRun(disk: Disk, path: string, run: Run, pace: Pace): Promise<number> {
  return new PrivateFile(disk, path).write(async (file) => {
    const hash = createHash(HASH);
    const writeLine = (json: string): void => {
      const bytes = Buffer.from(`${json}\n`);
      hash.update(bytes);
      file.append(bytes);
    };
    writeLine(versioned({ action: run.action, token: run.token }, versionOfRun(run)));
    for (const [name, { items, store }] of Object.entries(sectionsOf(run, ''))) {
      for (let start = 0; start < items.length; start += ITEMS_PER_LINE) {
        const part = items.slice(start, start + ITEMS_PER_LINE);
        writeLine(JSON.stringify([name, store?.(part) ?? part]));
        if (pace.due) await pace.rest();
      }
    }
    file.append(Buffer.from(`${JSON.stringify(hash.digest('base64'))}\n`));
  });
}

export function readRun(disk: Disk, path: string, pack: string): Run {
  const run: Run = { action: 'apply', token: '', plan: emptyPlan(), left: emptyDraft(), carried: emptyDraft() };
  const sections = sectionsOf(run, pack);
  const hash = createHash(HASH);
  const file = baseName(path);
  try {
    return withFile(disk, path, 'read', (fd) => {
      for (const piece of linePieces(fileSource(disk, fd, disk.stat(fd).size), utf8, 0)) {
        for (const line of piece.toString().split('\n').slice(0, -1)) {
          const value = JSON.parse(line) as string | [string, never[]] | (Pick<Run, 'action' | 'token'> & { version: unknown });
          if (typeof value === 'string') {
            if (value === hash.digest('base64')) return run;
            throw damaged(file);
          }
          hash.update(line).update('\n');
          if (Array.isArray(value)) {
            const { items, load } = sections[value[0]] as Section<unknown>;
            items.push(...(load?.(value[1]) ?? value[1]));
          } else {
            checkVersion(value.version, file);
            [run.action, run.token] = [value.action, value.token];
          }
        }
      }
      throw damaged(file);
    });
  } catch (error) {
    // A disk that fails now may work later; anything else means that the file is not what was written.
    if (error instanceof Unreadable || !['', 'ENOENT'].includes(errorCode(error))) throw error;
    throw damaged(file);
  }
}
