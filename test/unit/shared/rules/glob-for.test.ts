import { expect, test } from 'vitest';
import { compileGlobs, globFor, splitGlobs } from '#shared/rules/text/globs';

test.each(['a.txt', 'a (1).txt', 'c++(old).txt', 'a|b', 'a, b [2] {x,y}*.txt', 'ends with a space ', 'in/a.txt'])(
  'the glob for %j takes that path and no namesake',
  (path) => {
    const takes = compileGlobs(splitGlobs(globFor(path)));
    expect([path, `other/${path}`, `${path}2`].map(takes)).toEqual([true, false, false]);
  },
);
