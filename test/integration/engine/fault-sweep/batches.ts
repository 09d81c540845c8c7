import fs from 'node:fs';
import { sep } from 'node:path';
import { expect } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { docx, paragraph, run } from '../../../support/documents';
import { onContents, onNames } from '../../../support/engine';

export const THEN = new Date('2020-02-03T04:05:06Z');

const lines = (word) => Array.from({ length: 300 }, (_, line) => `line ${line} is ${word}\n`).join('');

/**
 * `actions` leaves out those that would only take the same steps again. With `first`, the batch is applied to these files,
 * and later work makes `after` of them.
 */
export const BATCHES = {
  'edits, a document, a mended link, a swap, a chain, folders and a new folder': {
    before: {
      grows: lines('red'),
      shrinks: lines('purple'),
      x: 'was x',
      y: 'was y',
      n1: '1',
      n2: '2',
      'p/in': 'red p',
      'q/in': 'q',
      own: 'own',
      'a.docx': docx(paragraph(run('red'))),
      'a.md': '[x](x)',
    },
    rules: [
      onContents('s/red/crimson/;s/purple/tan/'),
      onNames('s/^x$/y/;t;s/^y$/x/;s/n2/n3/;s/n1/n2/;s/^p$/q/;t;s/^q$/p/;s/^in$/out/;s|own|own/own|'),
    ],
    filters: { kinds: 'both' },
    options: { documents: true, updateLinks: true },
    after: {
      grows: lines('crimson'),
      shrinks: lines('tan'),
      y: 'was x',
      x: 'was y',
      n2: '1',
      n3: '2',
      'q/out': 'crimson p',
      'p/out': 'q',
      'own/own': 'own',
      'a.docx': docx(paragraph(run('crimson'))),
      'a.md': '[x](y)',
    },
  },
  'new files': {
    before: { 'a.txt': `${lines('one')}--\ntwo\n` },
    rules: [newRule('split', { by: 'pattern', at: '^--$', outFolder: 'out/put' })],
    after: { 'a.txt': `${lines('one')}--\ntwo\n`, 'out/put/a-001.txt': lines('one'), 'out/put/a-002.txt': 'two\n' },
  },
  'links that get new targets, one of them on the move': {
    before: { a: '1', stays: { link: 'a' }, moves: { link: './a' } },
    rules: [onNames('s/^a$/b/;s/moves/moved/')],
    relinks: { stays: ['a', 'b'], moves: [`.${sep}a`, `.${sep}b`] },
    after: { b: '1', stays: { link: 'b' }, moved: { link: './b' } },
    actions: ['apply'],
  },
  'a plain copy and an edited one, which overlap on a slow volume': {
    isSlow: true,
    before: { a: lines('one'), b: 'red' },
    rules: [onContents('s/red/tan/')],
    options: { out: 'out', keepModified: true },
    after: { a: lines('one'), b: 'red', 'out/a': lines('one'), 'out/b': 'tan' },
    actions: ['apply', 'undo'],
  },
  'a merge with later work, in a new folder that has gained litter': {
    first: { a: lines('red') },
    rules: [onContents('s/red/crimson/'), onNames('s|^|new/|')],
    after: { 'new/a': `mine\n${lines('crimson')}`, 'new/.DS_Store': 'view' },
    redone: { 'new/a': `mine\n${lines('crimson')}` },
    before: { a: `mine\n${lines('red')}` },
    actions: ['undo'],
  },
  'edits, renames and a move between volumes that overlap on a slow volume': {
    before: { 'a/1': lines('red'), 'b/1': lines('purple'), 'b/2': 'two', 'b/x': 'x', 'far/1': 'far' },
    rules: [onContents('s/red/crimson/;s/purple/tan/'), onNames('s/1/one/;s/2/two/;s|b/x|far/x|', { part: 'path' })],
    after: { 'a/one': lines('crimson'), 'b/one': lines('tan'), 'b/two': 'two', 'far/x': 'x', 'far/one': 'far' },
    actions: ['apply'],
    isSlow: true,
  },
  'emptied folders with litter and a mode, and a new modified time': {
    before: { 'a/b/2031-03-30': 'dated', 'a/b/.DS_Store': 'view' },
    rules: [onNames('s|.*/||', { part: 'path' })],
    options: { removeEmptied: true, setModified: 'taken' },
    after: { '2031-03-30': 'dated' },
    setUp(root) {
      fs.chmodSync(`${root}/a/b`, 0o750);
      fs.utimesSync(`${root}/a/b/2031-03-30`, THEN, THEN);
    },
    expectAttributes(root, isApplied, where) {
      const time = fs.statSync(`${root}/${isApplied ? '' : 'a/b/'}2031-03-30`).mtime;
      expect(time, where).toEqual(isApplied ? new Date(2031, 2, 30) : THEN);
      if (!isApplied && process.platform !== 'win32') expect(fs.statSync(`${root}/a/b`).mode & 0o777, where).toBe(0o750);
    },
    actions: ['apply', 'undo'],
  },
  'moves between volumes': {
    before: { a: lines('a'), b: 'b', 'far/c': 'c' },
    rules: [onNames('s|^far/||;t;s|^|far/|', { part: 'path' })],
    after: { 'far/a': lines('a'), 'far/b': 'b', c: 'c' },
  },
};

/** Each action on each batch, as `[name, action, batch]`. */
export const ACTIONS = Object.entries(BATCHES).flatMap(([name, batch]) =>
  (batch.actions ?? ['apply', 'undo', 'redo']).map((action) => [name, action, batch]),
);
