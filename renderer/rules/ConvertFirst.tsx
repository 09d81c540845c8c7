import type { ReactNode } from 'react';
import { CONVERT_FIRST } from '#shared/encodings';
import type { Row } from '#shared/protocol/preview';
import { globFor } from '#shared/rules/text/globs';
import { newRule } from '#shared/rules/kinds/index';
import { setRules } from '../job/recipe';
import { Button } from '../ui/Button';

/** For a file whose encoding lacks a character that a rule adds. */
export function ConvertFirst({ row: { note, relativePath } }: { row: Row }): ReactNode {
  const convert = (): void => setRules((rules) => [...rules, newRule('convert', { to: 'utf-8', only: globFor(relativePath) })]);
  return note?.message.includes(CONVERT_FIRST) && <Button onClick={convert}>Convert it to UTF-8</Button>;
}
