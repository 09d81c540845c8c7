import type { Check } from './check';

/** Rules that were made from examples could as well have given this file another name. */
export const doubtCheck: Check = ({ otherNames }) =>
  otherNames.length === 0
    ? null
    : { code: 'doubt', message: `The examples leave it open: it could also be ${otherNames.map((name) => `“${name}”`).join(' or ')}.` };
