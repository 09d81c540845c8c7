/** Each holds the field of the rule of the same kind; `names` is a field of `map`. */
export type Table =
  | { kind: 'pairs'; pairs: [string, string][] }
  | { kind: 'list'; items: string[] }
  | { kind: 'names'; names: string[] }
  | { kind: 'map'; rows: [string, string][] };
