/** Edits that turn one word into the other, a swap of two neighbours counting as one. */
function distance(a: string, b: string, budget: number): number {
  if (a === '' || b === '') return a.length + b.length;
  if (a[0] === b[0]) return distance(a.slice(1), b.slice(1), budget);
  if (budget === 0) return 1;
  const rests: [string, string][] = [
    [a.slice(1), b],
    [a, b.slice(1)],
    [a.slice(1), b.slice(1)],
  ];
  if (a[0] === b[1] && a[1] === b[0]) rests.push([a.slice(2), b.slice(2)]);
  return 1 + Math.min(...rests.map(([restA, restB]) => distance(restA, restB, budget - 1)));
}

/** A sentence to follow an error, with its leading space; empty where no known word is near. */
export function didYouMean(word: string, known: string[]): string {
  const allowed = word.length < 6 ? 1 : 2;
  const ranked = known.map((candidate) => ({ candidate, edits: distance(word, candidate, allowed) })).sort((a, b) => a.edits - b.edits);
  const near = ranked.find(({ candidate, edits }) => edits <= allowed || (word.length > 3 && candidate.startsWith(word)));
  return near ? ` Did you mean ${near.candidate}?` : '';
}
