import { COMMAND_WORDS, FLAGS_WITH_VALUES, GENERAL_FLAGS, type Argument, type FlagWord } from './words';

const spellings = (flags: FlagWord[]): string[] => flags.flatMap((flag) => flag.spellings);

function offer(argument: Argument): string {
  return argument.kind === 'choice'
    ? `words='${argument.choices.join(' ')}'`
    : { file: 'paths=default', folder: 'paths=dirnames', text: ':', none: ':' }[argument.kind];
}

/** It needs bash 4, and nothing of the bash-completion package. */
export const bashScript = (): string => `# Completions of rebatch for bash

_rebatch() {
  local current=$2 previous=$3 command= ended= flags= words= paths= word at
  # bash cuts --sort=name into three words.
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD - 2]}
  for ((at = 1; at < COMP_CWORD; at++)); do
    case \${COMP_WORDS[at]} in
      --) ended=yes; break ;;
      ${spellings(FLAGS_WITH_VALUES).join('|')}) ((at += 1)) ;;
      ${COMMAND_WORDS.map(({ name }) => name).join('|')}) command=\${command:-\${COMP_WORDS[at]}} ;;
    esac
  done

  case $command in
${COMMAND_WORDS.map(({ name, flags, argument }) => `    ${name}) flags='${spellings(flags).join(' ')}'; ${offer(argument)} ;;`).join('\n')}
    *)
      flags='${spellings(GENERAL_FLAGS).join(' ')}' words='${COMMAND_WORDS.map(({ name }) => name).join(' ')}'
      # A path can stand in place of a command.
      [[ $(compgen -W "$words" -- "$current") ]] || paths=default ;;
  esac

  if [[ ! $ended ]]; then
    case $previous in
${FLAGS_WITH_VALUES.map((flag) => `      ${flag.spellings.join('|')}) words= paths=; ${offer(flag.argument)} ;;`).join('\n')}
      *) [[ $current == -* ]] && words=$flags paths= ;;
    esac
  fi

  COMPREPLY=()
  for word in $words; do [[ $word == "$current"* ]] && COMPREPLY+=("$word"); done
  # Readline's own completion of paths knows quotes, spaces and the tilde.
  if [[ $paths ]]; then compopt -o "$paths"; fi
}

complete -F _rebatch rebatch
`;
