/** The merge library's time grows with the square of the lines, so long texts are first cut where they plainly agree. */

export type Lines = readonly string[];

/** The lines that correspond to each other in several versions of a text. */
export interface Stretch<Versions> {
  versions: Versions;
  isSame: boolean;
}

const SHORT_LINES = 200;

/** Where each line stands that occurs only once. */
function loneLines(lines: Lines): Map<string, number> {
  const places = new Map<string, number>();
  const repeated: string[] = [];
  lines.forEach((line, place) => (places.has(line) ? repeated.push(line) : places.set(line, place)));
  for (const line of repeated) places.delete(line);
  return places;
}

/** The places of the middle one of the lines that each version has exactly once. */
function anchorOf(versions: readonly Lines[]): number[] | null {
  const places = versions.map(loneLines);
  const shared = [...(places[0]?.keys() ?? [])].filter((line) => places.every((lone) => lone.has(line)));
  const line = shared[shared.length >> 1];
  return line === undefined ? null : places.map((lone) => lone.get(line) ?? 0);
}

/** Where the last version has changed every line of the first, and added none, their lines still correspond one to one. */
function cutOf(versions: readonly Lines[]): number[] | null {
  const anchor = anchorOf(versions);
  if (anchor || versions.length < 3 || versions[0]?.length !== versions.at(-1)?.length) return anchor;
  const partial = anchorOf(versions.slice(0, -1));
  return partial && [...partial, partial[0] ?? 0];
}

export function* stretchesOf<Versions extends readonly Lines[]>(versions: Versions): Generator<Stretch<Versions>> {
  const each = (take: (lines: Lines, index: number) => Lines): Versions => versions.map(take) as unknown as Versions;
  const [first = []] = versions;
  const shortest = Math.min(...versions.map(({ length }) => length));
  let [head, tail] = [0, 0];
  while (head < shortest && versions.every((lines) => lines[head] === first[head])) head++;
  while (head + tail < shortest && versions.every((lines) => lines.at(-1 - tail) === first.at(-1 - tail))) tail++;
  const middle = each((lines) => lines.slice(head, lines.length - tail));
  const cut = middle.some(({ length }) => length > SHORT_LINES) ? cutOf(middle) : null;

  yield { versions: each((lines) => lines.slice(0, head)), isSame: true };
  if (cut?.some((place) => place > 0)) {
    yield* stretchesOf(each((_, index) => middle[index]?.slice(0, cut[index]) ?? []));
    yield* stretchesOf(each((_, index) => middle[index]?.slice(cut[index]) ?? []));
  } else yield { versions: middle, isSame: false };
  yield { versions: each((lines) => lines.slice(lines.length - tail)), isSame: true };
}
