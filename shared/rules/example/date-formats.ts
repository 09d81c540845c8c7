/** The formats in which a date or a time of the old name may stand in the new one. */
import { cheapest } from './words';

interface FoundFormat {
  start: number;
  text: string;
  format: string;
  cost: number;
}

/** The ways to write each part, with how unusual they are. */
const DATE_FIELDS: Record<string, number>[] = [
  { yyyy: 0, yy: 0.3 },
  { MM: 0, M: 0.1, MMM: 0, MMMM: 0.1, QQQ: 0.3, Qo: 1, Q: 1.8 },
  { dd: 0, d: 0.1, do: 0 },
  { EEE: 0, EEEE: 0 },
  { I: 1.6, II: 1.8, DDD: 1.2 },
];
const TIME_FIELDS: Record<string, number>[] = [{ HH: 0, H: 0.9, h: 0, hh: 0.5 }, { mm: 0 }, { ss: 0.1 }, { a: 0, aaa: 0 }];
const FIELD_COST = 0.35;
const GAP = /^(?:[-_.,:' ]{1,3}|[Th](?=\d))/;
const MAX_FORMATS = 24;

/** How unusual these fields are together. */
function oddness(fields: readonly string[], format: string): number {
  const has = (...names: string[]): boolean => names.some((name) => fields.includes(name));
  const [hasMonth, hasDay, hasHour] = [has('M', 'MM', 'MMM', 'MMMM'), has('d', 'dd', 'do'), has('H', 'HH', 'h', 'hh')];
  const isAlone = fields.length === 1;
  const oddities: [boolean, number][] = [
    [(has('M') && has('dd')) || (has('MM') && has('d')), 1.3],
    [has('MMM', 'MMMM') && has('dd'), 0.4],
    [/^yyyy.M(?!M)/.test(format), 1.3],
    [/(?<![MdHh])[MdHh](?:yy|mm)|(?<!M)Md|(?<!d)dM(?!MM)|[^M\W_]M(?!M)|Md(?![do])/.test(format), 1.5],
    [has('a', 'aaa') !== has('h', 'hh'), 1.5],
    [has('mm') && !hasHour && !isAlone, 1.5],
    [has('ss') && !has('mm'), 1.5],
    [hasDay && !hasMonth && has('yy', 'yyyy'), 1.5],
    [/(?:mm|ss|a).*[Hh]|ss.*mm|[Md].*y.*[Md]|[Hh].*[yMd].*mm/.test(format.replace(/'.'/g, '')), 1.5],
    [/[Hh]:?mm/.test(format) && has('H') && has('MM'), 0.6],
    [/^yy(?!y).*d.*M|d.*yy(?!y).*M/.test(format), 1],
    [isAlone && /^(?:[MdHhI]{1,2}|yy|mm|ss)$/.test(format), 0.5],
  ];
  return oddities.reduce((sum, [isSo, cost]) => sum + (isSo ? cost : 0), 0);
}

const isInsideWord = (text: string, at: number): boolean =>
  at > 0 && /^(?:\d\d|\p{L}\p{Ll}|\p{Lu}\p{Lu})$/u.test(text.slice(at - 1, at + 1));

/** The longest stretches of `target` that are nothing but fields and signs. `write` gives a field's text, or null where it has none. */
export function formatsIn(target: string, write: (field: string) => string | null): FoundFormat[] {
  const parts = [...DATE_FIELDS, ...TIME_FIELDS].map((ways) =>
    Object.entries(ways).flatMap(([field, cost]) => {
      const text = write(field);
      return text && target.includes(text) ? { field, text, cost: cost + FIELD_COST } : [];
    }),
  );
  const found: FoundFormat[] = [];
  const grow = (start: number, at: number, left: typeof parts, fields: string[], before: string, spent: number): void => {
    for (const part of left) {
      for (const { field, text, cost } of part.filter(({ text }) => target.startsWith(text, at))) {
        const [end, format, all] = [at + text.length, before + field, [...fields, field]];
        if (!isInsideWord(target, end))
          found.push({ start, text: target.slice(start, end), format, cost: spent + cost + oddness(all, format) });
        const gap = GAP.exec(target.slice(end))?.[0] ?? '';
        const rest = left.filter((other) => other !== part);
        grow(start, end + gap.length, rest, all, format + gap.replaceAll("'", "''").replace(/[Th]/, "'$&'"), spent + cost);
      }
    }
  };
  for (let start = 0; start < target.length; start++) if (!isInsideWord(target, start)) grow(start, start, parts, [], '', 0);
  // A stretch inside a longer one counts only where the longer one is far-fetched.
  const isPartOf = (one: FoundFormat, other: FoundFormat): boolean =>
    other.text.length > one.text.length &&
    other.start <= one.start &&
    one.start + one.text.length <= other.start + other.text.length &&
    other.cost - one.cost < 0.6 + 0.3 * (other.text.length - one.text.length);
  const likeliest = cheapest(found, 200);
  return likeliest.filter((one) => !likeliest.some((other) => isPartOf(one, other))).slice(0, MAX_FORMATS);
}
