/** Each field, with the values that it can have where these are a fixed few. */
export type Fields = Readonly<Record<string, readonly unknown[] | null>>;

/** All that a released version of a recipe and of the settings can hold. */
export interface Format {
  recipe: Fields;
  filters: Fields;
  options: Fields;
  settings: Fields;
  /** What every rule has, and what each kind adds. */
  everyRule: Fields;
  rules: Readonly<Record<string, Fields>>;
  tokens: readonly string[];
  tokenFilters: readonly string[];
}

/** Fields that can have any value. */
export const free = (names: string): Fields => Object.fromEntries(names.split(' ').map((name) => [name, null]));
