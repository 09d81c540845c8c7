import { COMMAND_WORDS, GENERAL_FLAGS, type Argument, type CommandWord, type FlagWord } from './words';

const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

function action(argument: Argument): string {
  return argument.kind === 'choice'
    ? `(${argument.choices.join(' ')})`
    : { file: '_files', folder: '_files -/', text: ' ', none: '()' }[argument.kind];
}

/** In the language of `_arguments`. */
function flagSpecs({ spellings, about, repeats, argument }: FlagWord): string[] {
  const description = `[${about.replace(/[[\]\\]/g, '\\$&')}]`;
  return spellings.map((spelling) => {
    const flag = `${repeats ? '*' : ''}${spelling}`;
    if (argument.kind === 'none') return quoted(flag + description);
    return quoted(`${flag}${spelling.startsWith('--') ? '=' : '+'}${description}:value:${action(argument)}`);
  });
}

function commandCase({ name, flags, argument }: CommandWord): string {
  const specs = [...flags.flatMap(flagSpecs), quoted(`*:argument:${action(argument)}`)];
  return `    ${name}) _arguments -S \\\n      ${specs.join(' \\\n      ')} ;;`;
}

/** It works from a file `_rebatch` on the `fpath`, and when it is sourced. */
export const zshScript = (): string => `#compdef rebatch

_rebatch() {
  local -a subcommands=(
    ${COMMAND_WORDS.map(({ name, about }) => quoted(`${name}:${about}`)).join('\n    ')}
  )
  local at=\${words[(i)(${COMMAND_WORDS.map(({ name }) => name).join('|')})]}
  if (( at >= CURRENT )); then
    if [[ $PREFIX == -* ]]; then
      _arguments ${GENERAL_FLAGS.flatMap(flagSpecs).join(' ')}
    else
      _describe command subcommands || _files
    fi
    return
  fi

  case $words[at] in
${COMMAND_WORDS.map(commandCase).join('\n')}
  esac
}

if [[ $funcstack[1] == _rebatch ]]; then _rebatch "$@"; else compdef _rebatch rebatch; fi
`;
