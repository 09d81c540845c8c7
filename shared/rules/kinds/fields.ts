import * as z from 'zod';
import { RuleError } from '../core/errors';
import { common, defineKind, inField, partSchema, quote, text } from './kind';

/** Counted from 1; below zero, from the end. */
type Range = [from: number, to: number];

const PLACE = '(-?\\d{1,4}|last|end)';
const RANGE = new RegExp(`^${PLACE}(?: *(?:to|\\.\\.|-|–) *${PLACE})?$`, 'i');

function parseRanges(list: string): Range[] {
  return [...list.matchAll(/[^,\s](?:[^,]*[^,\s])?/g)].map(({ 0: item, index }) => {
    const [, from, to = from] = RANGE.exec(item) ?? [];
    const range = [from, to].map((place) => (/^[le]/i.test(place ?? '') ? -1 : Number(place ?? 0)));
    if (range.includes(0)) {
      throw new RuleError('Fields count from 1, and back from the end as -1. Write them as in “2, 1” or “3 to end”.', index, item.length);
    }
    return range as Range;
  });
}

/** Null where the name lacks a field that is asked for. */
function indexesOf(ranges: readonly Range[], count: number): number[] | null {
  const indexes: number[] = [];
  for (const range of ranges) {
    const [from = 0, to = 0] = range.map((place) => (place > 0 ? place - 1 : count + place));
    if (Math.min(from, to) < 0 || Math.max(from, to) >= count) return null;
    // Only a range with both ends counted from one side can be meant backwards.
    if (from > to && range[0] * range[1] < 0) return null;
    for (let step = 0; step <= Math.abs(to - from); step++) indexes.push(from + step * Math.sign(to - from));
  }
  return indexes;
}

const ACTIONS = {
  keep: (parts, chosen) => chosen.map((index) => parts[index] ?? ''),
  drop: (parts, chosen) => parts.filter((_, index) => !chosen.includes(index)),
  swap: (parts, [a = 0, b = 0]) => parts.map((part, index) => parts[index === a ? b : index === b ? a : index] ?? part),
} satisfies Record<string, (parts: string[], chosen: number[]) => string[]>;

export const fields = defineKind({
  schema: z.strictObject({
    kind: z.literal('fields'),
    ...common,
    delimiter: text,
    /** `keep` also sets the order. */
    action: z.enum(['keep', 'drop', 'swap']).default('keep'),
    /** Numbers and ranges with commas between them: `2, 1`, `3 to end`, `-2`. */
    fields: text,
    /** Null joins with the delimiter. */
    joiner: z.string().nullable().default(null),
    part: partSchema.default('stem'),
  }),
  title: 'Fields',
  explanation: 'Split each name at a sign, then keep, drop, swap or reorder its pieces.',
  describe: ({ delimiter, action, fields, joiner }) =>
    `Split at ${quote(delimiter)} and ${action} ${quote(fields)}${joiner === null ? '' : `, joined by ${quote(joiner)}`}`,
  compile({ delimiter, action, fields, joiner, part }) {
    const ranges = inField('fields', () => parseRanges(fields));
    if (delimiter === '' || ranges.length === 0) return {};
    if (action === 'swap' && (ranges.length !== 2 || ranges.some(([from, to]) => from !== to))) {
      throw new RuleError('Name the two fields to swap, as in “1, 2”.', 0, fields.length, 'fields');
    }
    const apply = (name: string): string => {
      const parts = name.split(name.includes(delimiter) ? delimiter : delimiter.normalize('NFD'));
      const chosen = parts.length > 1 && indexesOf(ranges, parts.length);
      const kept = chosen ? ACTIONS[action](parts, chosen) : [];
      return kept.length > 0 ? kept.join(joiner ?? delimiter) : name;
    };
    return { names: { part, apply } };
  },
});
