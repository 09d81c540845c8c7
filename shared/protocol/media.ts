import * as z from 'zod';
import type { TakenSource } from '../media/taken';
import { answers } from './method';
import { pageFields, type FileDetails, type Row } from './preview';

/** A photo or a video, standing for its companions too. */
export interface Shot {
  row: Row;
  /** Their names. */
  companions: string[];
  /** Known only while a rule or the order uses it. */
  taken: { clockMs: number; source: TakenSource; camera: string | null } | null;
}

export const mediaMethods = {
  /** In the numbering order. Null while that is not yet known. */
  shots: answers<{ total: number; items: Shot[] } | null>()(
    z.strictObject({ search: z.string(), camera: z.string().nullable(), ...pageFields }),
  ),
  /** False for a file that is only in the cloud, which the system would download to draw it. */
  mayRead: answers<boolean>()(z.strictObject({ path: z.string().min(1) })),
  /** The file's small picture, or a companion's. */
  thumbnail: answers<FileDetails['thumbnail']>()(z.strictObject({ path: z.string().min(1) })),
};
