import type { Rule } from '../rules/kinds/index';
import type { CheckMaker } from './check';

/** What follows `doc.field` is a label. */
const TOKEN_FORMAT = /(?<!\$)\$\{\s*(?!doc\.field)[\w.]+:((?:\\.|[^\\|}])*)/g;

/** The date formats of a rule, in order. A month and its year may be two tokens, so they are read together. */
function formatsOf(rule: Rule): string {
  if (rule.kind === 'changeDates') return rule.format;
  if ((rule.kind === 'replace' && !rule.regex && !rule.wildcard) || (rule.kind === 'script' && rule.dialect !== 'modern')) return '';
  const texts = Object.values<unknown>(rule).filter((value) => typeof value === 'string');
  return [...texts.join(' ').matchAll(TOKEN_FORMAT)].map(([, format]) => format).join(' ');
}

function slipIn(formats: string): string | null {
  const fields = formats.replace(/'[^']*'/g, ' ').match(/([a-zA-Z])\1*/g) ?? [];
  for (const [index, field] of fields.entries()) {
    const [before = '', after = ''] = [fields[index - 1], fields[index + 1]];
    const followsHour = /^[HhKk]/.test(before);
    if (field.startsWith('m') && !followsHour && !after.startsWith('s'))
      return `In a date, ${field} is the minutes. Write MM for the month.`;
    const beginsDate = /^[dy]/.test(after) && fields.filter((other) => other.startsWith('M')).length === 1;
    if (/^MM?$/.test(field) && (followsHour ? !beginsDate : after.startsWith('s') && !/^[dy]/.test(before))) {
      return `In a time, ${field} is the month. Write mm for the minutes.`;
    }
  }
  return null;
}

/** `mm` where the month belongs, and `MM` where the minutes do. */
export const dateFormatCheck: CheckMaker = ({ rules }) => {
  const message = rules.map((rule) => slipIn(formatsOf(rule))).find((slip) => slip !== null);
  if (!message) return null;
  const warning = { code: 'date-format', message } as const;
  return ({ namedByHand }) => (namedByHand ? null : warning);
};
