import * as z from 'zod';
import { MAX_HELD_CHARS } from '../../limits';
import { eachLine } from '../each-line';
import { FileProblem } from '../errors';
import type { EditSink, TextInput } from '../types';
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
/** Just under the most that a JavaScript `Set` holds. */
const MAX_DISTINCT_LINES = 16_000_000;

function repeatFinder(): (line: string) => boolean {
  const seen = new Set<string>();
  let chars = 0;
  return (line) => {
    if (seen.has(line)) return true;
    chars += line.length;
    if (seen.add(line).size > MAX_DISTINCT_LINES || chars > MAX_HELD_CHARS) {
      throw new FileProblem('too-large', 'It has too many different lines to look for repeats among them.');
    }
    return false;
  };
}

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

/** Fields first, so that lines which then are alike count as repeats. Endings never make two lines differ. */
function tidyLines({ uniqueLines, uniqueFields, eol }: Tidy, sink: EditSink): TextInput {
  const separator = uniqueFields.replaceAll('\\t', '\t');
  const isRepeat = uniqueLines ? repeatFinder() : null;
  const newEnding = ENDINGS[eol];
  const keep = (length: number): void => (length > 0 ? sink.keep(length) : undefined);

  function dropRepeatedFields(fields: readonly string[]): void {
    const seen = new Set<string>();
    for (const field of fields) {
      const length = field.length + (seen.size > 0 ? separator.length : 0);
      if (seen.has(field)) sink.change(length, '');
      else keep(length);
      seen.add(field);
    }
  }

  function tidyLine(line: string, ending: string): void {
    const fields = separator === '' ? null : fieldsOf(line, separator);
    if (isRepeat?.(fields ? [...new Set(fields)].join(separator) : line)) return sink.change(line.length + ending.length, '');
    if (fields) dropRepeatedFields(fields);
    else keep(line.length);
    if (newEnding !== null && ending !== '' && ending !== newEnding) sink.change(ending.length, newEnding);
    else keep(ending.length);
  }

  return { write: (lines) => eachLine(lines, tidyLine), end: () => undefined };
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
    return { contents: { needles: null, lineByLine: !rule.uniqueLines, beyondAscii, open: (_scope, sink) => tidyLines(rule, sink) } };
  },
});
