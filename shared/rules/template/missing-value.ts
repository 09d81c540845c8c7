import { FileProblem } from '../core/errors';
import { partKey } from '../core/paper-facts';
import type { Facts } from '../core/types';
import { missingMessage } from './missing';
import type { Token } from './tokens';

/** A paper may say why: it cannot be read at all, or its date can be read in two ways. */
export function missingValue(token: Token, facts: Facts): FileProblem {
  const [why, code] = [facts[partKey(token.needs ?? '', 'why')], facts[partKey(token.needs ?? '', 'code')]];
  if (typeof why !== 'string') return new FileProblem('missing-metadata', missingMessage(token));
  if (code === 'no-text' || code === 'document' || code === 'too-large') return new FileProblem(code, why);
  return new FileProblem('missing-metadata', `${why} ${missingMessage(token)}`);
}
