/** Random batches, undos, redos and chains on real trees, against a model. HISTORY_SEEDS=500 runs more of them. */
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { docx, paragraph, run } from '../../support/documents';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk } from '../../support/faulty-disk';
import { HistoryModel } from '../../support/history-model';
import { seededRandom } from '../../support/random';

const SEEDS = Number(process.env.HISTORY_SEEDS ?? 12);
const FIRST_SEED = Number(process.env.HISTORY_FIRST_SEED ?? 0);
const MOVES_PER_SEED = 22;

const START = {
  't/a.jpg': 'photo a',
  't/a.cr2': 'raw a',
  't/a.xmp': 'red rating',
  't/b.jpg': 'photo b',
  't/c.txt': 'red\n-\ngreen\n',
  't/p/a.txt': 'green one\n',
  't/p/b.txt': 'blue two\n',
  't/p/q/c.jpg': 'photo c',
  't/p/q/c.xmp': 'blue rating',
  't/n.md': 'red ![](a.jpg) [](p/a.txt)\n',
  't/link': { link: 'p/b.txt' },
  't/b.docx': docx(paragraph(run('red and blue'))),
  't/r/d 2031-03-30.dat': 'dated',
  'o/kept.txt': 'red\n',
};

function randomBatch(pick, root) {
  const two = (words) => {
    const first = pick(words);
    return [first, pick(words.filter((word) => word !== first))];
  };
  const [[from, to], [red, blue], [p, q]] = [two([...'abcd']), two(['red', 'green', 'blue']), two([...'pqr'])];
  const rename = onNames(pick([`s/^${from}/${to}/`, `y/${from}${to}/${to}${from}/`]), { part: 'stem' });
  const edit = newRule('replace', { find: red, replace: blue, target: 'contents' });
  const include = pick([[], [], ['*.jpg'], ['*.txt'], [`${from}*`]]);
  const options = {
    companions: pick([true, false]),
    updateLinks: pick([true, false]),
    documents: true,
    removeEmptied: pick([true, false]),
    onConflict: pick(['skip', 'number']),
  };
  const out = { out: `${root}/${pick(['o', 'o/new'])}`, updateLinks: false };
  const [rules, recipe] = pick([
    [[rename]],
    [[rename]],
    [[edit]],
    [[newRule('moveInto', { under: 'top' })], { options: { ...options, removeEmptied: true } }],
    [pick([[], [rename]]), { options: { ...options, setModified: 'taken', undated: 'leave' }, filters: { include: ['*.dat'] } }],
    [[rename, edit]],
    [[onContents(`s/${red}/${red}!/`)], { options: { ...options, documents: false } }],
    [[newRule('moveInto', { folder: pick([p, `${p}/${q}`, '']), under: 'top' })], { filters: { include: [`${from}*`] } }],
    [[onNames(`y/${p}${q}/${q}${p}/`)], { filters: { kinds: 'folders' }, options: { onConflict: 'skip' } }],
    [
      [newRule('split', { by: 'pattern', at: '-', outFolder: p })],
      { filters: { include: ['?.txt'], containing: ['-'] }, options: { onConflict: 'skip' } },
    ],
    [pick([[rename], [edit]]), { options: { ...options, ...out }, paths: [`${root}/t`] }],
    [[rename], { options: { ...options, ...out, move: true }, paths: [`${root}/t`], filters: { include: [`${from}*`] } }],
  ]);
  return { rules, recipe: { paths: [`${root}/${pick(['t', 't', 't', 'o'])}`], filters: { include }, options, ...recipe } };
}

const filesOf = (tree) => Object.fromEntries(Object.entries(tree).filter(([path]) => !path.endsWith('/')));
const opposite = { undo: 'redo', redo: 'undo' };
const seen = new Set();

async function play(seed, story) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const rig = startEngine(START, { disk: quickDisk });
  const model = new HistoryModel(START);
  const timeOfDated = () => fs.statSync(`${rig.root}/t/r/d 2031-03-30.dat`).mtime;
  const firstTime = timeOfDated();
  const relative = (path) => path && path.slice(rig.root.length + 1);
  /** All that took effect, each with the tree from before it. */
  const log = [];
  const note = (action, id, tree) => {
    log.push({ action, id, tree });
    seen.add(action);
  };
  const since = (id) => log.slice(log.findLastIndex((entry) => entry.id === id) + 1);
  const check = () => expect(filesOf(rig.tree())).toEqual(model.tree);

  async function apply() {
    const { rules, recipe } = randomBatch(pick, rig.root);
    await rig.preview(rules, recipe);
    await rig.engine.refresh({});
    await rig.engine.settled({});
    const rows = (await rig.rows()).filter(({ status }) => status === 'changed');
    const before = model.tree;
    const outcome = await rig.applyLatest();
    if (outcome.kind !== 'done') return;
    const { id, totals } = outcome.batch;
    const changes = rows.map((row) => ({ ...row, path: relative(row.path), newPath: relative(row.newPath) }));
    story.push(`apply ${id}: ${changes.map(({ path, newPath, edits }) => `${path}>${newPath ?? ''}${edits ? '*' : ''}`).join(' ')}`);
    model.apply(id, changes, filesOf(rig.tree()), { copies: totals.copies > 0 });
    note('redo', id, before);
    for (const kind of ['renames', 'edits', 'newFiles', 'relinks', 'copies', 'retimes', 'emptiedFolders'])
      if (totals[kind] > 0) seen.add(kind);
  }

  async function replay(action, id, chain) {
    const [before, later] = [rig.tree(), since(id)];
    const promised = await rig[action]({ id, ...chain, dryRun: true });
    expect(rig.tree()).toEqual(before);
    const outcome = await rig[action]({ id, ...chain });
    story.push(
      `${action} ${id}${chain ? ' --chain' : ''}: ${outcome.kind} ${outcome.chain?.map(({ batch }) => batch.id) ?? outcome.problems?.map(({ path, message }) => `${relative(path)} ${message}`) ?? ''}`,
    );
    expect(outcome.kind).toBe(promised.kind);
    if (outcome.kind !== 'done') {
      expect(outcome.kind).toBe('blocked');
      expect(rig.tree()).toEqual(before);
      // A refusal needs a cause, and a chain gets through whatever was only applied since.
      expect(later.some((entry) => model.areRelated(entry.id, id))).toBe(true);
      if (chain) expect(later.some((entry) => entry.action === 'undo')).toBe(true);
      for (const { message } of outcome.problems) expect(message).not.toMatch(/no longer there/);
      return void seen.add('refusal');
    }
    const ids = [...(outcome.chain ?? []).map(({ batch }) => batch.id), id];
    for (const [index, one] of ids.entries()) {
      if (one !== id) expect(ids.slice(index + 1).some((other) => model.areRelated(one, other))).toBe(true);
      note(action, one, model.tree);
      model.replay(action, one);
    }
    if (ids.length > 2) seen.add('chain');
  }

  /** Takes back what can be, and redoes it. */
  async function undoInPart({ id, steps }) {
    const outcome = await rig.undo({ id, skip: true });
    story.push(`undo ${id} --skip: ${outcome.left?.map(({ path }) => relative(path))}`);
    const left = outcome.left.map(({ path }) => relative(path));
    const isTaken = ({ after }) => !left.includes(after.path);
    const stems = (some) =>
      some
        .filter(({ before, after }) => before?.path !== after.path && /\.(jpg|cr2|xmp)$/.test(after.path))
        .map(({ after }) => after.path.slice(0, -4));
    expect(stems(steps.filter(isTaken)).filter((stem) => stems(steps.filter((step) => !isTaken(step))).includes(stem))).toEqual([]);
    model.replay('undo', id, isTaken);
    check();
    if (outcome.totals.changed > 0) expect(await rig.redo({ id })).toMatchObject({ kind: 'done' });
    model.replay('redo', id, isTaken);
    if (outcome.totals.changed > 0 && left.length > 0) seen.add('part');
  }

  for (let move = 0; move < MOVES_PER_SEED; move++) {
    const batch = pick([...model.batches.values()]);
    const choice = random();
    if (!batch || move < 4 || choice < 0.35) await apply();
    else if (!batch.isApplied) await replay('redo', batch.id);
    else if (choice < 0.5 && batch.folders.length === 0) await undoInPart(batch);
    else await replay('undo', batch.id, choice < 0.8 ? { chain: true } : undefined);
    check();
  }
  // However it came about, the way back leads through every state again.
  for (const { action, id, tree } of log.reverse()) {
    story.push(`back: ${opposite[action]} ${id}`);
    const outcome = await rig[opposite[action]]({ id });
    expect(outcome.kind, JSON.stringify(outcome.problems)).toBe('done');
    expect(filesOf(rig.tree())).toEqual(tree);
  }
  expect(rig.tree()).toEqual(START);
  expect(timeOfDated()).toEqual(firstTime);
}

test.skipIf(process.platform === 'win32').each(Array.from({ length: SEEDS }, (_, index) => FIRST_SEED + index))('seed %i', async (seed) => {
  const story = [];
  await play(seed, story).catch((error) => {
    error.message += `\n${story.join('\n')}`;
    throw error;
  });
});

test.skipIf(process.platform === 'win32')('the seeds have met every kind of step and of outcome', () => {
  expect([...seen].sort()).toEqual([
    'chain',
    'copies',
    'edits',
    'emptiedFolders',
    'newFiles',
    'part',
    'redo',
    'refusal',
    'relinks',
    'renames',
    'retimes',
    'undo',
  ]);
});
