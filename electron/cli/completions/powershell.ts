import { COMMAND_WORDS, FLAGS_WITH_VALUES, GENERAL_FLAGS, type Argument, type FlagWord } from './words';

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

const choices = (argument: Argument): string => `@(${argument.kind === 'choice' ? argument.choices.map(quoted).join(', ') : ''})`;

/** Short flags are left out, since the keys of a table ignore case, and `-e` is not `-E`. */
const flagTable = (flags: FlagWord[]): string =>
  `[ordered]@{\n${flags.map(({ name, about }) => `      '--${name}' = ${quoted(about)}\n`).join('')}    }`;

/** Where it offers nothing, PowerShell completes paths. */
export const powershellScript = (): string => `# Completions of rebatch for PowerShell

Register-ArgumentCompleter -Native -CommandName rebatch -ScriptBlock {
  param($current, $call, $cursor)

  $commands = [ordered]@{
${COMMAND_WORDS.map(({ name, about }) => `    '${name}' = ${quoted(about)}`).join('\n')}
  }
  $flags = @{
    '' = ${flagTable(GENERAL_FLAGS)}
${COMMAND_WORDS.map(({ name, flags }) => `    '${name}' = ${flagTable(flags)}`).join('\n')}
  }
  $values = @{
${FLAGS_WITH_VALUES.map(({ name, argument }) => `    '--${name}' = ${choices(argument)}`).join('\n')}
${COMMAND_WORDS.flatMap(({ name, argument }) => (argument.kind === 'choice' ? `    '${name}' = ${choices(argument)}` : [])).join('\n')}
  }

  $typed = @($call.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
  if ($typed -contains '--') { return }
  $command = "$($typed | Where-Object { $commands.Contains($_) } | Select-Object -First 1)"
  $offers = [ordered]@{}
  if ($values.Contains($typed[-1])) { foreach ($value in $values[$typed[-1]]) { $offers[$value] = $value } }
  elseif ($current.StartsWith('-')) { $offers = $flags[$command] }
  elseif ($command -eq '') { $offers = $commands }

  foreach ($offer in $offers.GetEnumerator()) {
    if ($offer.Key.StartsWith($current)) {
      [System.Management.Automation.CompletionResult]::new($offer.Key, $offer.Key, 'ParameterValue', $offer.Value)
    }
  }
}
`;
