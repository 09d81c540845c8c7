import type { ReactNode } from 'react';
import { readPastedCommand } from '#shared/rules/sed/pasted-command';
import { DialectField, ScriptField } from '../../fields/ScriptField';
import { Check } from '../../ui/fields';
import { PartField, TargetSwitch } from '../shared-fields';
import type { FormProps } from '../bind';

export function ScriptForm({ rule, set, bind, checked }: FormProps<'script'>): ReactNode {
  const takeCommand = (text: string): boolean => {
    const command = readPastedCommand(text);
    if (command) set(command);
    return command !== null;
  };
  return (
    <>
      <TargetSwitch {...bind('target')} />
      <ScriptField example="s/old/new/g" dialect={rule.dialect} onPaste={takeCommand} {...checked('script')} />
      <div className="columns">
        <DialectField {...bind('dialect')} />
        {rule.target !== 'contents' && <PartField {...bind('part')} />}
      </div>
      <div className="columns checks">
        <Check label="Print only (-n)" hint="Keeps only what the script prints" {...bind('quiet')} />
        {rule.target !== 'names' && <Check label="Across lines" hint="The whole file is one pattern space" {...bind('wholeFile')} />}
      </div>
    </>
  );
}
