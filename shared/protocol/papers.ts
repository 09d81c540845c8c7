import * as z from 'zod';
import { answers } from './method';

export interface PageValue {
  /** The name of the token that gives it. */
  token: string;
  text: string;
  /** As shares of the picture's width and height. */
  box?: { left: number; top: number; width: number; height: number };
}

export interface FirstPage {
  /** Of a PDF, four bytes to a pixel. */
  picture: { width: number; height: number; pixels: Uint8Array } | null;
  /** Of any other paper. */
  text: string;
  values: PageValue[];
}

export const paperMethods = {
  /** Null for a file that is no paper or cannot be read. */
  firstPage: answers<FirstPage | null>()(z.strictObject({ path: z.string().min(1) })),
  /** Among the files of the newest preview, by their names. */
  countPapers: answers<{ papers: number; mails: number }>()(z.strictObject({})),
};
