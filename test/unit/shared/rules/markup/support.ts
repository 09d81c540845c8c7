import { expect } from 'vitest';
import { compileFinder } from '#shared/rules/extract/finder';
import { querySchema } from '#shared/rules/extract/query';
import { newRule } from '#shared/rules/kinds/index';
import { compileStack } from '#shared/rules/run/stack';

const options = { now: { clockMs: 0 }, seed: '' };
const fileAt = (path) => ({ path, folder: '/', isFolder: false, facts: {} });

export async function edit(text, fields, path = 'a.html', warn = undefined) {
  const { contents } = await compileStack([newRule('markup', fields)], options);
  let [at, result] = [0, ''];
  const input = contents.open(
    { ...fileAt(path), warn },
    {
      keep: (length) => (result += text.slice(at, (at += length))),
      change: (length, inserted) => ([at, result] = [at + length, result + inserted]),
    },
  );
  for (const line of text.split(/(?<=\n)/)) input.write(line);
  input.end();
  expect(at).toBe(text.length);
  return result;
}

export async function find(pieces, query, path = 'a.html') {
  const found = [];
  const finder = await compileFinder(querySchema.parse({ by: 'selector', ...query }), options);
  const input = finder.open(fileAt(path), (result) => found.push(result));
  for (const piece of [pieces].flat()) input.write(piece);
  input.end();
  return found;
}
export const texts = async (...args) => (await find(...args)).map(({ text }) => text);
