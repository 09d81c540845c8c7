import { COMMAND_WORDS, GENERAL_FLAGS, type Argument, type CommandWord, type FlagWord } from './words';

const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

function valueOptions(argument: Argument): string {
  if (argument.kind === 'choice') return ` -x -a ${quoted(argument.choices.join(' '))}`;
  return {
    file: ' -r -F',
    folder: ` -x -a '(__fish_complete_directories (commandline -ct | string replace -r -- "^--[a-z-]+=" ""))'`,
    text: ' -x',
    none: '',
  }[argument.kind];
}

/** With no name, it holds until a command has been typed. */
const after = (command: string): string => `complete -c rebatch -n '__rebatch_command_is ${command}'`;

const flagLine = (command: string, { name, short, about, argument }: FlagWord): string =>
  `${after(command)} -l ${name}${short ? ` -s ${short}` : ''}${valueOptions(argument)} -d ${quoted(about)}`;

function commandLines({ name, about, flags, argument }: CommandWord): string[] {
  const choices = argument.kind === 'choice' ? ` -a ${quoted(argument.choices.join(' '))}` : '';
  return [
    `${after('')} -a ${name} -d ${quoted(about)}`,
    ...(argument.kind === 'file' ? [] : [`${after(name)} -f${choices}`]),
    ...flags.map((flag) => flagLine(name, flag)),
  ];
}

export const fishScript = (): string => `# Completions of rebatch for fish

function __rebatch_command_is
    for word in (commandline -opc)
        if contains -- $word ${COMMAND_WORDS.map(({ name }) => name).join(' ')}
            test $word = "$argv"
            return
        end
    end
    test -z "$argv"
end

${[...GENERAL_FLAGS.map((flag) => flagLine('', flag)), ...COMMAND_WORDS.flatMap(commandLines)].join('\n')}
`;
