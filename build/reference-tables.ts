/** The manual's tables of commands, flags, rule kinds and tokens, made from the tables in the source. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import * as z from 'zod';
import { ruleKinds } from '#shared/rules/kinds/index';
import { common, dialectSchema, partSchema, targetSchema } from '#shared/rules/kinds/kind';
import { tokens, type Token } from '#shared/rules/template/tokens';
import { COMMAND_NAMES, COMMANDS, takesFlag } from '../electron/cli/call/commands';
import { FLAGS, type FlagName } from '../electron/cli/call/flags';
import { flagLabel } from '../electron/cli/call/help';
import { ROOT } from './paths';

const code = (text: string): string => `\`${text}\``;
/** Help and menu texts are plain, so Markdown must not read their signs. */
const plain = (text: string): string => text.replace(/[*_<[\\$]/g, '\\$&');

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  return [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

const commandTable = (): string =>
  table(
    ['Command', 'Does'],
    COMMAND_NAMES.map((name) => [code(`${name} ${COMMANDS[name].usage}`.trim()), plain(COMMANDS[name].about)]),
  );

/** Each section takes the flags that the help shows under these headings, unless an earlier one has them. */
const FLAG_SECTIONS = {
  'The rule': ['Rule', 'By hand'],
  'Choosing files': ['Files'],
  'Names, order and dates': ['Names', 'Order and dates'],
};

function sectionOf(flag: FlagName): string {
  const headings = COMMAND_NAMES.flatMap((name) =>
    Object.entries<FlagName[]>(COMMANDS[name].flags).flatMap(([heading, flags]) => (flags.includes(flag) ? [heading] : [])),
  );
  const section = Object.entries(FLAG_SECTIONS).find(([, own]) => own.includes(headings[0] ?? ''));
  return section?.[0] ?? 'Batches, output and history';
}

function commandsTaking(flag: FlagName): string {
  const names = COMMAND_NAMES.filter((name) => takesFlag(name, flag));
  return names.length === COMMAND_NAMES.length ? 'all' : names.join(', ');
}

function flagTables(): string {
  const rowsOf = (flags: FlagName[]): string[][] =>
    groupBy(flags, commandsTaking).flatMap(([commands, alike]) =>
      alike.map((flag, index) => [index === 0 ? commands : '', code(flagLabel(flag)), plain(FLAGS[flag].about)]),
    );
  const all = Object.keys(FLAGS) as FlagName[];
  return [...Object.keys(FLAG_SECTIONS), 'Batches, output and history']
    .map((title) => `### ${title}\n\n${table(['Commands', 'Flag', 'Meaning'], rowsOf(all.filter((flag) => sectionOf(flag) === title)))}`)
    .join('\n\n');
}

/** The manual gives the choices of these once, under the table. */
const SHARED_CHOICES: unknown[] = [targetSchema, partSchema, dialectSchema];

function describeField(name: string, schema: z.ZodType): string {
  const usual = schema.parse(undefined);
  const inner = schema instanceof z.ZodDefault ? schema.unwrap() : schema;
  if (SHARED_CHOICES.includes(inner) || usual === '' || usual === false || Array.isArray(usual)) return code(name);
  if (inner instanceof z.ZodEnum) return `${code(name)} (${[...new Set([usual, ...inner.options])].join(', ')})`;
  return `${code(name)} (${code(JSON.stringify(usual))})`;
}

function kindTable(): string {
  const rows = Object.entries(ruleKinds).map(([kind, { explanation, schema }]) => {
    const fields = Object.entries<z.ZodType>(schema.shape).filter(([name]) => name !== 'kind' && !(name in common));
    return [code(kind), plain(explanation), fields.map(([name, field]) => describeField(name, field)).join(', ')];
  });
  return table(['`kind`', 'Does', 'Fields'], rows);
}

/** A label that only repeats the name is left out. */
function describeToken({ name, label }: Token): string {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  return letters(name).endsWith(letters(label)) ? code(name) : `${code(name)} (${plain(label)})`;
}

const tokenTable = (): string =>
  table(
    ['Group', 'Tokens'],
    groupBy(tokens, ({ group }) => group).map(([group, members]) => [group, members.map(describeToken).join(', ')]),
  );

const TABLES = {
  'docs/command-line.md': { commands: commandTable, flags: flagTables },
  'docs/rules.md': { kinds: kindTable, tokens: tokenTable },
};

/** Each page with generated tables: its text now, and as it should be. A table stands between two comments with its name. */
export async function referencePages(): Promise<{ file: string; found: string; wanted: string }[]> {
  const pages = Object.entries(TABLES).map(async ([page, tables]) => {
    const file = join(ROOT, page);
    const found = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
    let text = found;
    for (const [name, make] of Object.entries(tables)) {
      const [start, end] = [`<!-- generated:${name} -->`, `<!-- /generated:${name} -->`];
      if (!text.includes(start) || !text.includes(end)) throw new Error(`${page} lacks ${start} or ${end}.`);
      text = `${text.slice(0, text.indexOf(start))}${start}\n\n${make()}\n\n${text.slice(text.indexOf(end))}`;
    }
    return { file, found, wanted: await format(text, { ...(await resolveConfig(file)), filepath: file }) };
  });
  return Promise.all(pages);
}
