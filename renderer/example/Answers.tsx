import type { ReactNode } from 'react';
import { parentOf, pathUnder } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { pickAnswer, useExample } from './store';
import './example.css';

export const isDoubtful = (row: Row): boolean => row.warnings.some(({ code }) => code === 'doubt');

/** What the likely rules make of a row. The pick is the next example. */
export function Answers({ row }: { row: Row }): ReactNode {
  const answers = useExample(({ doubts }) => doubts.get(row.path));
  if (!answers || !isDoubtful(row)) return null;
  return answers.map((answer) => (
    <Button key={answer} className="answer" onClick={() => attempt(pickAnswer(row, answer))}>
      {answer === row.relativePath.normalize() ? (
        'It stays as it is'
      ) : (
        <Visible text={pathUnder(parentOf(row.relativePath), answer) ?? answer} />
      )}
    </Button>
  ));
}
