import * as z from 'zod';
import { AGE_FORMS, isAgeOrDate } from './ages-and-sizes';
import { shiftSchema } from './media/shift';

const ageSchema = z.string().refine(isAgeOrDate, `It must be ${AGE_FORMS}`).nullable().default(null);
const sizeSchema = z.int().min(0).nullable().default(null);

/** Which files the rules see. */
export const filtersSchema = z.strictObject({
  include: z.array(z.string()).default([]),
  exclude: z.array(z.string()).default([]),
  /** Plain texts: a file must hold all of the first, and none of the second. */
  containing: z.array(z.string()).default([]),
  notContaining: z.array(z.string()).default([]),
  /** 1 is a folder's own entries; null is no limit. */
  depth: z.int().min(1).nullable().default(null),
  kinds: z.enum(['files', 'folders', 'both']).default('files'),
  hidden: z.boolean().default(false),
  /** Take in what a `.gitignore` leaves out. */
  ignored: z.boolean().default(false),
  /** Enter apps and the libraries of photo, music and video programs. */
  packages: z.boolean().default(false),
  /** Read files that are only in the cloud where the job needs their contents, which downloads them. */
  download: z.boolean().default(false),
  /** By the modified time: an age such as `30d`, or a date. */
  olderThan: ageSchema,
  newerThan: ageSchema,
  /** In bytes. */
  largerThan: sizeSchema,
  smallerThan: sizeSchema,
  /** Of files with the same bytes one is the original. `only` chooses the others, and `skip` leaves them out. */
  duplicates: z.enum(['include', 'only', 'skip']).default('include'),
});
export type Filters = z.infer<typeof filtersSchema>;

const conflictPolicySchema = z.enum(['stop', 'skip', 'number']);
export type ConflictPolicy = z.infer<typeof conflictPolicySchema>;

export const USUAL_CLASH_TEMPLATE = ' (${n})';

/** How a stack is run. */
export const optionsSchema = z.strictObject({
  sort: z.enum(['name', 'mtime', 'created', 'size', 'taken']).default('name'),
  reverse: z.boolean().default(false),
  /** All files that share a stem stay together. */
  sidecars: z.boolean().default(false),
  /** Only photos, videos and songs stay together with theirs. */
  companions: z.boolean().default(false),
  shift: z.array(shiftSchema).default([]),
  /** For files without a date taken, where a rule wants one: a problem, no part in the batch, or their modified time. */
  undated: z.enum(['stop', 'leave', 'mtime']).default('stop'),
  onConflict: conflictPolicySchema.default('stop'),
  /** What the policy `number` adds to a name that is taken: a template with the counter. */
  clash: z.string().default(USUAL_CLASH_TEMPLATE),
  /** Of several files that want one name, the first gets a number too. */
  clashFirst: z.boolean().default(false),
  /** Counters go on after the names of the same form that are there. */
  continue: z.boolean().default(false),
  /** Every file is copied to this folder, under its new path. A relative one leads from the given folder. Null is in place. */
  out: z.string().min(1).nullable().default(null),
  /** The files move to `out` instead. */
  move: z.boolean().default(false),
  /** Edited files keep their modified time. */
  keepModified: z.boolean().default(false),
  /** A date token, such as `taken`, that each file's modified time is set from. */
  setModified: z.string().min(1).nullable().default(null),
  /** Folders that the batch empties are removed, but never a given one. */
  removeEmptied: z.boolean().default(false),
  /** Links that the batch's moves would break are mended in the same batch. */
  updateLinks: z.boolean().default(false),
  /** With `updateLinks`, the unsure mentions of moved files are mended too. */
  updateMentions: z.boolean().default(false),
  /** Content rules see the text of Office, OpenDocument and EPUB files. */
  documents: z.boolean().default(false),
  /** With `documents`, they also see the addresses of a document's links. */
  linkTargets: z.boolean().default(false),
  /** Pages of PDFs that hold no text are read from their picture. */
  ocr: z.boolean().default(false),
  /** For files that are not Unicode; null is a guess for each file. */
  encoding: z.string().nullable().default(null),
});
export type Options = z.infer<typeof optionsSchema>;

/** One line, or none for a batch in place. */
export const describeDestination = ({ out, move }: Options): string[] => (out === null ? [] : [`${move ? 'Move' : 'Copy'} to ${out}`]);

export const makesCopies = ({ out, move }: Options): boolean => out !== null && !move;

export const keepsCompanions = ({ companions, sidecars }: Pick<Options, 'companions' | 'sidecars'>): boolean => companions || sidecars;
