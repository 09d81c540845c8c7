import { ENCODINGS } from '#shared/encodings';

/** The usual encodings, and the present one if it is none of them. */
export const encodingChoices = (present: string | null): Record<string, string> => ({
  ...(present && { [present]: present }),
  ...Object.fromEntries(ENCODINGS.map(({ name, label }) => [name, label])),
});
