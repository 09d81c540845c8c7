import { COMMAND_NAMES, COMMANDS, type Command, type CommandName } from './commands';
import { flagSpec, valueLabel, type FlagName } from './flags';

const SCREEN_COLUMNS = 80;
/** A longer label gets a line of its own, so that the explanations keep their room. */
const FLAG_COLUMNS = 24;

function wrap(text: string, columns: number): string[] {
  return text.match(new RegExp(`\\S.{0,${columns - 1}}(?= |$)|\\S+`, 'g')) ?? [];
}

function table(heading: string, rows: [string, string][], labelColumns: number): string {
  const indent = ' '.repeat(labelColumns + 4);
  const lines = rows.map(([label, about]) => {
    const start = label.length > labelColumns ? `  ${label}\n${indent}` : `  ${label}`.padEnd(indent.length);
    return start + wrap(about, SCREEN_COLUMNS - indent.length).join(`\n${indent}`);
  });
  return [`${heading}:`, ...lines].join('\n');
}

export function flagLabel(name: FlagName): string {
  const { short } = flagSpec(name);
  return [short && `-${short},`, `--${name}`, valueLabel(name)].filter(Boolean).join(' ');
}

export const sentence = (about: string): string => `${about.replace(/^./, (first) => first.toUpperCase())}.`;

export function commandHelp(name: CommandName): string {
  const { usage, about, choices, flags, examples }: Command = COMMANDS[name];
  const flagRow = (flag: FlagName): [string, string] => [flagLabel(flag), flagSpec(flag).about];
  return [
    `Usage: rebatch ${name} ${choices?.join('|') ?? usage}`.trimEnd(),
    sentence(about),
    ...Object.entries(flags).map(([heading, names]) => table(heading, names.map(flagRow), FLAG_COLUMNS)),
    ['Examples:', ...examples.map((call) => `  rebatch ${call}`)].join('\n'),
  ].join('\n\n');
}

/** It fits one screen of 24 lines. */
export function generalHelp(): string {
  const rows = COMMAND_NAMES.map((name): [string, string] => [`${name.padEnd(7)} ${COMMANDS[name].usage}`, COMMANDS[name].about]);
  return [
    'Rebatch renames many files and edits the text in them, with a preview and undo.\n' +
      'Usage:   rebatch COMMAND [ARGUMENT…] [FLAG…]\n' +
      "Example: rebatch rename 's/IMG_/Rome /' Photos",
    table('Commands', rows, Math.max(...rows.map(([label]) => label.length))),
    'Commands that change files only preview, until you add --apply.\n' +
      '"rebatch COMMAND --help" lists the flags. They may stand anywhere; -- ends them.\n' +
      'Exit status: 0 done or nothing to do; 1 blocked or failed; 2 a wrong call.',
  ].join('\n\n');
}
