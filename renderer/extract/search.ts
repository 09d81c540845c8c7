import { querySchema, type Query } from '#shared/rules/extract/query';
import { escapePattern } from '#shared/rules/text/escapes';

/** What the form holds. Line ranges and blocks need no syntax there, and become scripts. */
export interface Search extends Omit<Query, 'by'> {
  by: Query['by'] | 'range' | 'block' | 'records';
  firstLine: number;
  lastLine: number;
  opening: string;
  closing: string;
}

export const FIRST_SEARCH: Search = { ...querySchema.parse({ regex: false }), firstLine: 1, lastLine: 10, opening: '', closing: '' };

/** Holds only the fields that the form shows. */
export function queryOf({ by, firstLine, lastLine, opening, closing, ...fields }: Search): Query {
  const { binary, documents, ocr, unique, selector, attribute } = fields;
  const running = (script: string): Query => querySchema.parse({ by: 'script', script, binary, documents, ocr, unique });
  if (by === 'range') return running(lastLine < firstLine ? '' : `${firstLine},${lastLine}p;${lastLine}q`);
  if (by === 'block') return running(opening === '' || closing === '' ? '' : `/${escapePattern(opening)}/,/${escapePattern(closing)}/p`);
  if (by === 'records') return querySchema.parse({ by: 'selector', selector, fields: fields.fields, binary, unique });
  return by === 'selector' ? querySchema.parse({ by, selector, attribute, binary, unique }) : { ...fields, by, attribute: '' };
}
