/** Each holds the field of the rule of the same kind. */
export type Table =
  { kind: 'pairs'; pairs: [string, string][] } | { kind: 'list'; items: string[] } | { kind: 'map'; rows: [string, string][] };
