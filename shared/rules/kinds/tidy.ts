import * as z from 'zod';
import { isTableName } from '../../file-kinds/tables';
import { eachLine } from '../text/each-line';
import { eachRecord } from '../stream/each-record';
import type { ContentStage } from '../core/primitives';
import { SeenLines } from '../text/seen-lines';
import type { EditSink, TextInput } from '../core/types';
import { common, defineKind, flag, quote, text } from './kind';

const schema = z.strictObject({
  kind: z.literal('tidy'),
  ...common,
  uniqueLines: flag,
  /** What separates the fields, where `\t` is a tab; '' leaves fields alone. */
  uniqueFields: text,
  eol: z.enum(['keep', 'lf', 'crlf']).default('keep'),
});
type Tidy = z.infer<typeof schema>;

const ENDINGS = { keep: null, lf: '\n', crlf: '\r\n' };

/** As in CSV, a field that double quotes enclose may hold the separator. A quote that encloses no field is plain text. */
function fieldsOf(line: string, separator: string): string[] {
  if (!line.includes('"') || separator.includes('"')) return line.split(separator);
  const fields: string[] = [];
  for (let start = 0; start <= line.length;) {
    let quote = line[start] === '"' ? line.indexOf('"', start + 1) : -1;
    while (quote >= 0 && line[quote + 1] === '"') quote = line.indexOf('"', quote + 2);
    const isEnclosed = quote >= 0 && (quote + 1 === line.length || line.startsWith(separator, quote + 1));
    const next = line.indexOf(separator, isEnclosed ? quote : start);
    const end = next < 0 ? line.length : next;
    fields.push(line.slice(start, end));
    start = end + separator.length;
  }
  return fields;
}

/** Fields first, so that lines which then are alike count as repeats. Endings never make two lines differ. A table's row is one line. */
function tidyLines({ uniqueLines, uniqueFields, eol }: Tidy, isTable: boolean, sink: EditSink): TextInput {
  const separator = uniqueFields.replaceAll('\\t', '\t');
  const seenLines = uniqueLines ? new SeenLines() : null;
  const newEnding = ENDINGS[eol];
  const keep = (length: number): void => (length > 0 ? sink.keep(length) : undefined);

  function keepLine(line: string, ending: string): void {
    keep(line.length);
    if (newEnding !== null && ending !== '' && ending !== newEnding) sink.change(ending.length, newEnding);
    else keep(ending.length);
  }

  const keepText = (text: string): void => (isTable && newEnding !== null ? eachLine(text, keepLine) : keep(text.length));

  function dropRepeatedFields(fields: readonly string[]): void {
    const seen = new Set<string>();
    for (const field of fields) {
      const text = seen.size > 0 ? separator + field : field;
      if (seen.has(field)) sink.change(text.length, '');
      else keepText(text);
      seen.add(field);
    }
  }

  function tidyLine(line: string, ending: string): void {
    const fields = separator === '' ? null : fieldsOf(line, separator);
    const kept = fields ? [...new Set(fields)].join(separator) : line;
    if (seenLines?.add(isTable ? kept.replace(/\r\n?/g, '\n') : kept)) return sink.change(line.length + ending.length, '');
    if (fields) dropRepeatedFields(fields);
    else keepText(line);
    keepLine('', ending);
  }

  return isTable ? eachRecord(tidyLine) : { write: (lines) => eachLine(lines, tidyLine), end: () => undefined };
}

function steps({ uniqueLines, uniqueFields, eol }: Tidy): string[] {
  return [
    uniqueLines ? 'drop repeated lines' : '',
    uniqueFields === '' ? '' : `drop repeated fields between ${quote(uniqueFields)}`,
    eol === 'keep' ? '' : `end lines with ${eol.toUpperCase()}`,
  ].filter((step) => step !== '');
}

export const tidy = defineKind({
  schema,
  title: 'Tidy',
  explanation: 'Drop repeated lines or fields, or convert line endings.',
  describe: (rule) => `Tidy: ${steps(rule).join(', ') || 'nothing'}`,
  compile(rule) {
    if (steps(rule).length === 0) return {};
    const beyondAscii = /[^\0-\x7f]/.test(rule.uniqueFields);
    const seesRows = rule.uniqueLines || rule.uniqueFields !== '';
    const open: ContentStage['open'] = ({ path }, sink) => tidyLines(rule, seesRows && isTableName(path), sink);
    return { contents: { needles: null, lineByLine: !seesRows, beyondAscii, open } };
  },
});
