/** rebatch(1), from the same tables as the command line's help. */
import { COMMAND_NAMES, COMMANDS, flagsOf, type CommandName } from '../../electron/cli/call/commands';
import { FLAGS, flagSpec, type FlagName } from '../../electron/cli/call/flags';
import { flagLabel, sentence } from '../../electron/cli/call/help';
import { version } from '../../package.json';

const ESCAPES: Record<string, string> = { '\\': '\\e', '-': '\\-', "'": '\\(aq', '^': '\\(ha', '~': '\\(ti', '…': '...' };

/** Signs stay as they are typed, so that an example can be copied. `\&` keeps a line from being read as a request. */
const roff = (text: string): string => `\\&${text.replace(/[\\\-'^~…]/g, (sign) => ESCAPES[sign] ?? sign)}`;

const entry = (term: string, text: string): string => `.TP\n\\fB${roff(term)}\\fR\n${roff(text)}`;

const commandEntry = (name: CommandName): string => entry(`rebatch ${name} ${COMMANDS[name].usage}`, sentence(COMMANDS[name].about));

function flagEntry(name: FlagName): string {
  const takers = COMMAND_NAMES.filter((command) => flagsOf(command).includes(name));
  const about = flagSpec(name).about;
  return entry(flagLabel(name), about) + (takers.length > 0 ? `\n.br\n\\fI${roff(`(${takers.join(', ')})`)}\\fR` : '');
}

const examples = COMMAND_NAMES.flatMap((name) => COMMANDS[name].examples.map((call) => roff(`rebatch ${call}`)));

export const manPage = (): string => `.TH REBATCH 1 "" "Rebatch ${version}" "User Commands"
.nh
.ad l
.SH NAME
rebatch \\- rename many files and edit the text inside them
.SH SYNOPSIS
\\fBrebatch\\fR \\fICOMMAND\\fR [\\fIARGUMENT\\fR...] [\\fIFLAG\\fR...]
.SH DESCRIPTION
Rebatch changes the names and the text of many files as one batch, which is carried out whole or not at all.
Commands that change files only preview, until you add \\fB\\-\\-apply\\fR.
Each batch goes into a history that the window shares, and can be undone.
.PP
A \\fISCRIPT\\fR is written in the language of \\fBsed\\fR(1).
Its patterns are JavaScript's, unless \\fB\\-\\-dialect\\fR says otherwise.
A replacement may hold tokens, such as \${taken} for the date of a photo and \${n} for a counter.
.SH COMMANDS
${COMMAND_NAMES.map(commandEntry).join('\n')}
.SH OPTIONS
Flags may stand anywhere, and \\fB\\-\\-\\fR ends them. The commands that take a flag are named below it.
${(Object.keys(FLAGS) as FlagName[]).map(flagEntry).join('\n')}
.SH EXIT STATUS
${entry('0', 'Done, or nothing to change.')}
${entry('1', 'A problem blocks the batch, or it failed or was cancelled.')}
${entry('2', 'A wrong call, rule, recipe or table.')}
.SH ENVIRONMENT
${entry('REBATCH_HOME', 'The folder for history, recipes and settings; ~/.local/share/rebatch by default.')}
${entry('NO_COLOR, FORCE_COLOR', 'No colours on a terminal; colours in a pipe.')}
${entry('VISUAL, EDITOR', 'The editor for --editor.')}
${entry('REBATCH_WINDOW_FLAGS', 'Chromium flags for the window.')}
.SH EXAMPLES
.nf
${examples.join('\n')}
.fi
.SH SEE ALSO
\\fBsed\\fR(1), \\fBrename\\fR(1).
The window's Help menu opens a guide.
`;
