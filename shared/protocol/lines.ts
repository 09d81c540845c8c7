import * as z from 'zod';

/** Where a line stood when it was shown. The engine gives it out, and gets it back with what was typed. */
const linePlaceSchema = z.strictObject({
  path: z.string().min(1),
  /** Of the whole file. */
  hash: z.string(),
  encoding: z.string(),
  guessed: z.boolean(),
  number: z.int().min(1),
  /** In bytes. */
  start: z.int().min(0),
  /** The line on the disk, without its ending. */
  was: z.string(),
});
export type LinePlace = z.infer<typeof linePlaceSchema>;

/** A line with the text that it is to get. A line feed in that stands for the file's own ending. */
export interface TextLine {
  place: LinePlace;
  text: string;
  /** It follows an example that could be meant otherwise here. */
  isDoubtful?: boolean;
}

/** A null text gives the line back to the rules. */
export const typedLineSchema = z.strictObject({ place: linePlaceSchema, text: z.string().nullable(), isDoubtful: z.boolean().optional() });
export type TypedLine = z.infer<typeof typedLineSchema>;

export interface FileLines {
  relativePath: string;
  lines: TextLine[];
}

export interface LineList {
  files: FileLines[];
  /** Why some lines are missing, each with their number. */
  leftOut: { reason: string; count: number }[];
}

export const MAX_LINE_EXAMPLES = 5;
