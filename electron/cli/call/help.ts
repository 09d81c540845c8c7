import { COMMAND_NAMES, COMMANDS, type Command, type CommandName } from './commands';
import { flagSpec, valueLabel, type FlagName } from './flags';

function table(heading: string, rows: [string, string][], width: number): string {
  return [`${heading}:`, ...rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`)].join('\n');
}

function flagRow(name: FlagName): [string, string] {
  const { short, about } = flagSpec(name);
  const label = [short && `-${short},`, `--${name}`, valueLabel(name)].filter(Boolean).join(' ');
  return [label, about];
}

const examples = (calls: string[]): string => ['Examples:', ...calls.map((call) => `  rebatch ${call}`)].join('\n');

export function commandHelp(name: CommandName): string {
  const command: Command = COMMANDS[name];
  const sections = Object.entries(command.flags).map(([heading, flags]) => ({ heading, rows: flags.map(flagRow) }));
  const width = Math.max(...sections.flatMap(({ rows }) => rows.map(([label]) => label.length)));
  return [
    `Usage: rebatch ${name} ${command.usage}`.trimEnd(),
    `${command.about.replace(/^./, (first) => first.toUpperCase())}.`,
    ...sections.map(({ heading, rows }) => table(heading, rows, width)),
    examples(command.examples),
  ].join('\n\n');
}

export function generalHelp(): string {
  const rows = COMMAND_NAMES.map((name): [string, string] => [`${name.padEnd(7)} ${COMMANDS[name].usage}`, COMMANDS[name].about]);
  return [
    'Rebatch renames many files and edits the text inside them, with a preview and undo.',
    'Usage: rebatch COMMAND [ARGUMENT…] [FLAG…]',
    table('Commands', rows, Math.max(...rows.map(([label]) => label.length))),
    'Commands that change files only preview, until you add --apply.\n' +
      '"rebatch COMMAND --help" lists the flags. They may stand anywhere; -- ends them.',
    examples([`rename 's/IMG_/Rome /' Photos`, `replace colour color docs --word --apply`, 'undo']),
    'Exit status: 0 done or nothing to change; 1 blocked, failed or cancelled; 2 a wrong call, rule or list.',
  ].join('\n\n');
}
