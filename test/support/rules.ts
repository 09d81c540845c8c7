import { newRule } from '#shared/rules/kinds/index';
import { compileStack } from '#shared/rules/run/stack';

const stackOptions = { now: { clockMs: Date.UTC(2024, 2, 9, 14, 5, 7) }, seed: 'seed' };

/** Takes a rule's fields, or a list of them. */
export const stackOf = (rules) =>
  compileStack(
    [rules].flat().map(({ kind, ...fields }) => newRule(kind, fields)),
    stackOptions,
  );

/** A path that ends with `/` is a folder. */
export function fileAt(given, facts = {}) {
  const path = given.replace(/\/$/, '');
  return { path, folder: `/home/trip/${path}`.replace(/\/[^/]*$/, ''), isFolder: path !== given, facts };
}

export async function renamed(rules, paths, facts = {}) {
  const { names } = await stackOf(rules);
  const results = [paths]
    .flat()
    .map((path) => fileAt(path, facts))
    .map((file) => names?.rename(file) ?? file.path);
  return Array.isArray(paths) ? results : results[0];
}

export const linesOf = (text) => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

/** Writes the pieces to a content program and rebuilds its output, insisting on what an `EditSink` is promised. */
export function runPieces(program, pieces, path = 'a.txt') {
  const text = pieces.join('');
  const changes = [];
  let [at, written, output] = [0, 0, ''];
  const take = (length) => {
    const taken = text.slice(at, (at += length));
    if (!(length >= 0 && at <= written)) throw new Error(`A report reaches ${at}, but ${written} units are written.`);
    if (/^[\ud800-\udbff][\udc00-\udfff]$/.test(text.slice(at - 1, at + 1))) throw new Error(`A report cuts a pair at ${at}.`);
    return taken;
  };
  const input = program.open(fileAt(path), {
    keep: (length) => void (output += take(length)),
    change(length, inserted) {
      const removed = take(length);
      if (removed === inserted) throw new Error(`The change before ${at} changes nothing.`);
      changes.push([removed, inserted]);
      output += inserted;
    },
  });
  for (const piece of pieces) {
    written += piece.length;
    input.write(piece);
    if (program.lineByLine && at < written) throw new Error('A line-by-line program holds text back.');
  }
  input.end();
  if (at !== text.length) throw new Error(`Only ${at} of ${text.length} units are reported on.`);
  return { output, changes };
}

export async function edited(rules, text) {
  const { contents } = await stackOf(rules);
  return contents ? runPieces(contents, text === '' ? [] : [text]).output : text;
}

export const contentScript = (script, fields = {}) => ({ kind: 'script', target: 'contents', script, ...fields });

/** Settings for fast-check. `FUZZ_SCALE` and `FUZZ_SEED` make a longer or another run. */
export const runs = (count) => ({ numRuns: count * Number(process.env.FUZZ_SCALE ?? 1), seed: Number(process.env.FUZZ_SEED ?? 1) });
