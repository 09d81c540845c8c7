/** Forms that may say what a pattern says. Each is only a guess, which counts if it gives every file the same name. */
import { newRule, type Rule, type RuleOf } from '../kinds/index';
import { escapeTokens } from '../text/escapes';
import { copiesOf, isWhole } from './alignments';
import { segmentOf, writeGroup, writeTemplate, type Program } from './program';
import type { Atom } from './segments';
import { signsOf, unique } from './words';

function fromWholeName(program: Program): Rule[] {
  const { source, pieces, view, counting } = program;
  if (!copiesOf(pieces).every(({ span }) => isWhole(span, source))) return [];
  const { part } = view;
  const token = part === 'base' ? '0' : part;
  const stem = `\${${token}}`;
  const template = writeTemplate(program, escapeTokens, ({ spelling }) => `\${${token}${spelling.chain}}`);
  const rules: Rule[] = [];
  const [first, between, last] = pieces;
  if (counting && part !== 'name' && (pieces.length === 1 || (pieces.length === 3 && between?.kind === 'text'))) {
    const { cost: _, ...fields } = counting;
    const at = !last ? 'replace' : first?.kind === 'counter' ? 'start' : 'end';
    rules.push(newRule('number', { ...fields, at, separator: between?.text ?? ' ' }));
  }
  if (template.endsWith(`/${stem}`)) rules.push(newRule('moveInto', { folder: template.slice(0, -1 - stem.length) }));
  if (template.endsWith(stem)) rules.push(newRule('insert', { text: template.slice(0, -stem.length), part }));
  if (template.startsWith(stem)) rules.push(newRule('insert', { text: template.slice(stem.length), at: 'end', part }));
  return [...rules, newRule('newName', { template, part })];
}

function removals({ source, target, view: { part } }: Program): Rule[] {
  const remove = (fields: Partial<RuleOf<'remove'>>): Rule => newRule('remove', { ...fields, part });
  const count = [...source].length - [...target].length;
  const atMarker = (what: 'before' | 'after', text = ''): Rule[] =>
    (['first', 'last'] as const).map((occurrence) => remove({ what, text, occurrence }));
  if (source.endsWith(target)) {
    const text = source.slice(0, -target.length);
    return [remove({ what: 'prefix', text }), ...atMarker('before', signsOf(text).at(-1)), remove({ what: 'first', count })];
  }
  if (!source.startsWith(target)) return [];
  const text = source.slice(target.length);
  const toEnd = remove({ what: 'range', from: [...target].length + 1, toEnd: true });
  return [remove({ what: 'suffix', text }), ...atMarker('after', signsOf(text)[0]), remove({ what: 'last', count }), toEnd];
}

function fieldRules({ source, target, view: { part } }: Program): Rule[] {
  return unique(signsOf(source)).flatMap((delimiter) => {
    const parts = source.split(delimiter);
    const joiner = unique([delimiter, ...signsOf(target)]).find((sign) => target.split(sign).every((piece) => parts.includes(piece)));
    if (joiner === undefined) return [];
    const kept = target.split(joiner).map((piece) => parts.indexOf(piece) + 1);
    const dropped = parts.map((_, index) => index + 1).filter((place) => !kept.includes(place));
    const moved = kept.filter((place, index) => place !== index + 1).sort();
    const fromEnd = (places: number[]): number[] => places.map((place) => (place === parts.length ? -1 : place - parts.length - 1));
    const lists: [RuleOf<'fields'>['action'], number[]][] = [
      ['drop', dropped],
      ['drop', fromEnd(dropped)],
      ['keep', kept],
      ['keep', fromEnd(kept)],
    ];
    if (moved.length === 2) lists.unshift(['swap', moved]);
    const fields = { delimiter, part, joiner: joiner === delimiter ? null : joiner };
    return lists.map(([action, places]) =>
      newRule('fields', { ...fields, action, fields: places.map((place) => (place === -1 ? 'last' : place)).join(', ') }),
    );
  });
}

/** With `counts`, a stretch of fixed width is so many question marks. */
function wildcardRule(program: Program, counts: boolean): Rule {
  const { options, view } = program;
  const signs: string[] = [];
  const parts = options.map(({ atoms }, index) => {
    const wild = (atom?: Atom): string => (counts && typeof atom?.repeat === 'number' ? '?'.repeat(atom.repeat) : '*');
    const written = program.segments[index]?.isKept
      ? wild(atoms.length === 1 ? atoms[0] : undefined)
      : atoms.map((atom) => atom.character?.replace(/[*?]/, '\\$&') ?? wild(atom)).join('');
    const find = written.replace(/(?<!\\)\*+/g, '*');
    return { find, groups: (find.match(/(?<!\\)[*?]/g) ?? []).map((sign) => signs.push(sign)) };
  });
  let nextMark = 0;
  const write = (group: number, chain: string, needsBraces: boolean): string => {
    if (chain !== '' || signs.indexOf('?', nextMark) !== group - 1 || group === 0) return writeGroup(group, chain, needsBraces);
    nextMark = group;
    return '?';
  };
  const replace = writeTemplate(
    program,
    (text) => text.replace(/[*?$]/g, '\\$&'),
    (piece, needsBraces) =>
      (parts[segmentOf(program, piece)]?.groups ?? [0]).map((group) => write(group, piece.spelling.chain, needsBraces)).join(''),
  );
  return newRule('replace', { find: parts.map(({ find }) => find).join(''), replace, wildcard: true, part: view.part });
}

/** Past nine groups, a regex is the easier read. */
const wildcardRules = (program: Program): Rule[] =>
  [false, true].map((counts) => wildcardRule(program, counts)).filter((rule) => rule.kind === 'replace' && !/\$\{\d\d/.test(rule.replace));

/** The plainest first. */
export const restatements = (program: Program): Rule[] =>
  program.view.part === 'path' ? [] : [...fromWholeName(program), ...removals(program), ...fieldRules(program), ...wildcardRules(program)];
