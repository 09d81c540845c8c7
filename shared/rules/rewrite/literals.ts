/** Replaces many plain texts at once: the longest match first, and the output is never searched again. */
import { ComposedText, composeLetters, hasMarks, namesLooseAccent, needlesInAnyForm } from '../text/accents';
import { cutsRowOfSigns, isAscii, WORD_CHARACTERS } from '../text/characters';
import { betweenSigns, hasLooseSigns, withPlainSigns } from '../text/loose';
import type { Rewriter, Scope } from '../core/primitives';
import type { Template } from '../template/render';
import { composed } from './names';
import { Trie } from './trie';

/** Past this many, even a search for all at once takes longer to build than it saves. */
const MAX_NEEDLES = 20_000;
const FEW_NEEDLES = 8;

export interface LiteralOptions {
  ignoreCase: boolean;
  word: boolean;
  loose?: boolean;
  forNames: boolean;
  /** Hears of each match, by the index of its text. */
  onMatch?: (key: number, scope: Scope) => void;
}

interface Results {
  addsLines: boolean;
  rawEndings: boolean;
  render(key: number, found: string, scope: Scope): string;
}

/** A line break in a cell stands for the file's line ending, however the table was saved. */
const withLineFeeds = (cell: string): string => (cell.includes('\r') ? cell.replaceAll('\r\n', '\n') : cell);

function wordEdges(): (text: string, start: number, end: number) => boolean {
  const before = new RegExp(`(?<=[${WORD_CHARACTERS}])`, 'uy');
  const after = new RegExp(`[${WORD_CHARACTERS}]`, 'uy');
  return (text, start, end) => {
    before.lastIndex = start;
    after.lastIndex = end;
    return !before.test(text) && !after.test(text) && !cutsRowOfSigns(text, start, end);
  };
}

function needlesOf(keys: readonly string[], ignoreCase: boolean): Rewriter['needles'] {
  if (keys.some((key) => /[\r\n]/.test(key))) return null;
  // The many spellings of one identifier come down to a few where case is ignored, and a few are quicker to search for.
  const caseless = keys.length > FEW_NEEDLES && keys.every(isAscii) ? new Set(keys.map((key) => key.toLowerCase())) : null;
  if (caseless && caseless.size <= FEW_NEEDLES) return { anyOf: [...caseless], ignoreCase: true };
  return keys.length > MAX_NEEDLES ? null : { anyOf: keys, ignoreCase };
}

/** Of a loose text, only what lies between its signs is sure to be there as typed. */
function looseNeedlesOf(keys: readonly string[], ignoreCase: boolean): Rewriter['needles'] {
  const stretches = keys.map((key) => betweenSigns(key).reduce((longest, part) => (part.length > longest.length ? part : longest)));
  return stretches.includes('') ? null : needlesOf(stretches, ignoreCase);
}

function literals(typed: readonly string[], results: Results, options: LiteralOptions): Rewriter {
  const { ignoreCase, word, forNames, onMatch } = options;
  const loose = options.loose === true && typed.some(hasLooseSigns);
  const asStored = forNames || typed.some(namesLooseAccent);
  const spelled = typed.map(forNames ? composed : withLineFeeds);
  const exactKeys = asStored ? spelled : spelled.map(composeLetters);
  const keys = loose ? exactKeys.map(withPlainSigns) : exactKeys;
  const needles = (loose ? looseNeedlesOf : needlesOf)(keys, ignoreCase);
  const trie = new Trie(keys, ignoreCase);
  // Among keys that differ only in case, in their signs or in how an accent is stored, the one spelled like the match wins.
  const hasTwins = trie.hasTwins || keys.some((key, index) => key !== spelled[index]);
  const exact = hasTwins ? new Map(spelled.map((key, index) => [key, index] as const).reverse()) : null;
  const standsAlone = word ? wordEdges() : null;
  return {
    needles: asStored ? needles : needlesInAnyForm(needles),
    beyondAscii: loose || !keys.every(isAscii),
    rawEndings: results.rawEndings || keys.some((key) => key.includes('\r')),
    addsLines: results.addsLines,
    takesManyLines: !keys.some((key) => key.includes('\n')),
    rewrite(stored, scope, out) {
      const text = loose ? withPlainSigns(stored) : stored;
      const replace = (start: number, end: number, key: number): void => {
        const found = stored.slice(start, end);
        const winner = exact?.get(found) ?? key;
        onMatch?.(winner, scope);
        const inserted = results.render(winner, found, scope);
        if (inserted !== found) out.replace(start, end, inserted);
      };
      if (asStored || !hasMarks(text)) return trie.scan(text, standsAlone && ((start, end) => standsAlone(text, start, end)), replace);
      const letters = new ComposedText(text);
      trie.scan(
        letters.text,
        (start, end) =>
          letters.isBetweenLetters(start) && letters.isBetweenLetters(end) && (standsAlone?.(letters.text, start, end) ?? true),
        (start, end, key) => replace(letters.toStored(start), letters.toStored(end), key),
      );
    },
  };
}

/** No pair's first text is empty. */
export function pairsRewriter(pairs: readonly (readonly [string, string])[], options: LiteralOptions): Rewriter {
  const values = pairs.map(([, to]) => withLineFeeds(to));
  const results: Results = {
    addsLines: values.some((value) => value.includes('\n')),
    rawEndings: values.some((value) => value.includes('\r')),
    render: (key) => values[key] ?? '',
  };
  return literals(
    pairs.map(([from]) => from),
    results,
    options,
  );
}

/** No item is empty. */
export function listRewriter(items: readonly string[], template: Template, options: LiteralOptions): Rewriter {
  return literals(items, { ...template, render: (_key, found, scope) => template.render([found], scope) }, options);
}
