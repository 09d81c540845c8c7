import * as z from 'zod';
import { FileProblem } from '../core/errors';
import { checkDateFormat, dateFormatter } from '../template/dates';
import { findWrittenDates, type WrittenDate } from '../template/written-dates';
import { common, defineKind, inField, quote } from './kind';

const SEPARATOR = /[-_., ]+/.source;

/** The name without one stretch and the signs on one side of it, and those signs. */
function cutOut(name: string, { start, end }: WrittenDate): { rest: string; separator: string } {
  const isBracketed = /^(?:\(\)|\[\])$/.test(name.charAt(start - 1) + name.charAt(end));
  const [before, after] = [name.slice(0, isBracketed ? start - 1 : start), name.slice(isBracketed ? end + 1 : end)];
  const separator = (before === '' ? new RegExp(`^${SEPARATOR}`).exec(after) : new RegExp(`${SEPARATOR}$`).exec(before))?.[0] ?? '';
  const rest = before === '' ? after.slice(separator.length) : before.slice(0, before.length - separator.length) + after;
  return { rest, separator: separator || ' ' };
}

export const changeDates = defineKind({
  schema: z.strictObject({
    kind: z.literal('changeDates'),
    ...common,
    format: z.string().default('yyyy-MM-dd'),
    /** How the old names are read. With `ask`, a date that can be read in two ways is a problem. */
    order: z.enum(['ask', 'dmy', 'mdy', 'ymd']).default('ask'),
    /** Where the name's first date goes. */
    at: z.enum(['same', 'start', 'end']).default('same'),
  }),
  title: 'Change dates',
  explanation: 'Write the dates that the names already have in another order or spelling.',
  describe: ({ format, at }) => `Write dates as ${quote(format)}${at === 'same' ? '' : `, at the ${at}`}`,
  async compile({ format, order, at }) {
    inField('format', () => checkDateFormat(format));
    const [write, inWords] = await Promise.all([dateFormatter(format), dateFormatter('d MMMM')]);
    const spell = (name: string, { start, end, readings }: WrittenDate): string => {
      const [clockMs = 0, other] = readings;
      if (other === undefined) return write({ clockMs });
      const either = `${inWords({ clockMs })} or ${inWords({ clockMs: other })}`;
      throw new FileProblem(
        'ambiguous-date',
        `${quote(name.slice(start, end))} could be ${either}. Say whether the day or the month comes first.`,
      );
    };
    const apply = (name: string): string => {
      const dates = findWrittenDates(name, order === 'ask' ? null : order);
      const moved = at === 'same' ? undefined : dates.shift();
      const respelled = dates.reduceRight((text, date) => text.slice(0, date.start) + spell(name, date) + text.slice(date.end), name);
      if (!moved) return respelled;
      const { rest, separator } = cutOut(respelled, moved);
      return (at === 'start' ? [spell(name, moved), rest] : [rest, spell(name, moved)]).filter(Boolean).join(separator);
    };
    return { names: { part: 'stem', apply } };
  },
});
