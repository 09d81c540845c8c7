/** What a batch's volumes were. It has a file of its own, which earlier releases pass over. */
import * as z from 'zod';

export const DISKS_FILE = 'disks.json';

/** A file by which a volume is known again. It is at one of its paths, and was at the first if `wasThere`. */
const sampleSchema = z.object({
  paths: z.array(z.string()),
  wasThere: z.boolean(),
  size: z.number(),
  /** Of its first bytes. */
  hash: z.string().optional(),
  /** Only a file that the batch leaves alone has it. */
  modifiedMs: z.number().optional(),
});
export type Sample = z.infer<typeof sampleSchema>;

const volumeSchema = z.object({
  /** Where it was mounted. */
  point: z.string(),
  /** Such a volume needs no id: whoever reads this record has it. */
  holdsHistory: z.boolean(),
  id: z.string().nullable(),
  label: z.string(),
  likeFat: z.boolean(),
  /** The batch only copies from it. */
  isOnlyRead: z.boolean(),
  samples: z.array(sampleSchema),
});
export type RecordedVolume = z.infer<typeof volumeSchema>;

/** What a file had at `from`, and its volume at `to` has no place for. */
const attributesSchema = z.object({
  from: z.string(),
  to: z.string(),
  mode: z.number(),
  uid: z.number(),
  gid: z.number(),
  modifiedMs: z.number(),
});
export type KeptAttributes = z.infer<typeof attributesSchema>;

export const diskRecordSchema = z.object({
  volumes: z.array(volumeSchema),
  /** Files go from one volume to another. */
  crosses: z.boolean(),
  attributes: z.array(attributesSchema),
});
export type DiskRecord = z.infer<typeof diskRecordSchema>;
