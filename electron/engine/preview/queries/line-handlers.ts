import type { matchMethods } from '#shared/protocol/matches';
import type { Api } from '#shared/protocol/method';
import type { Session } from '../session';
import { Runaway } from '../workers/rule-worker';
import { readLine, readLines } from './line-texts';
import { findMatches, matchPage } from './match-list';
import { listedContent } from './match-outline';

/** No offer is made for a longer list: it would take long, and nobody could look it over. */
const MAX_INFERRED_LINES = 20_000;

export const lineHandlers = (session: Session): Api<typeof matchMethods> => ({
  matches: async ({ view, folds, start, count }) => matchPage(session.preview, view, folds, start, count),
  findMatches: async ({ view, folds, path }) => findMatches(session.preview, view, folds, path),
  async readLine({ path, number }) {
    const { preview } = session;
    const { choices, recipe } = preview.input;
    const entry = preview.find(path);
    // Typing and mended links join a file's result only at the end.
    const isKnown = entry && listedContent(preview, entry) && !choices.lines.has(path) && !recipe.options.updateLinks;
    return readLine(isKnown ? preview : await session.settled(), path, number);
  },
  readLines: async ({ view, limit }) => readLines(await session.settled(), view, limit),
  async inferLines({ view, examples }) {
    const preview = await session.settled();
    const { files } = await readLines(preview, view, MAX_INFERRED_LINES + 1, true);
    const open = files.flatMap(({ lines }) => lines);
    if (open.length === 0 || open.length > MAX_INFERRED_LINES) return [];
    const lines = open.map(({ text }) => text);
    const pairs = examples.map(({ from, line }) => ({ from, to: line.text ?? from }));
    // Where no one rule fits all that was typed, the last line alone is the example.
    for (const tried of pairs.length > 1 ? [pairs, pairs.slice(-1)] : [pairs]) {
      const answer = await preview.input.pool
        .borrow(new AbortController().signal, (worker) => worker.run('inferFromLines', { examples: tried, lines }))
        .catch((error: unknown) => {
          if (error instanceof Runaway) return [];
          throw error;
        });
      const changed = open.flatMap(({ place, text }, index) => (answer[index] ? { from: text, line: { place, ...answer[index] } } : []));
      if (changed.length > 0) return changed;
    }
    return [];
  },
});
