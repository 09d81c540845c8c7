import fs from 'node:fs';
import { linuxTree, logLine, photos, textFile, words } from './inputs';
import { figure, inSeconds, mustEqual, namesIn, race, ratio, REBATCH, sh, timed, WORK } from './measure';

const NODE = `'${process.execPath}'`;
const perlRename = (folder, script) => `find ${folder} -type f | rename '${script}'`;
const oneFile = (name) => ({ fingerprint: `sha256sum ${name}`, reset: `cp ${name}.first ${name}` });

function rename() {
  photos('photos', 100_000);
  const { ours, perl } = race(
    { ours: `${REBATCH} rename s/IMG_/trip-/ photos --apply`, perl: perlRename('photos', 's/IMG_/trip-/') },
    { fingerprint: namesIn('photos'), reset: perlRename('photos', 's/trip-/IMG_/') },
  );
  const chain = timed(`${REBATCH} rename 's/\\d+/\${0|add:1|pad:7}/' photos --apply`);
  return [
    ratio('Rename 100,000 files', ours, 'find | rename', perl, 1.25),
    ratio('Slow case: shift all their numbers by one', chain, 'a plain rename', ours),
  ];
}

function tree() {
  linuxTree();
  const matching = (word) => `rg -l0 --hidden --no-ignore ${word} linux`;
  const sed = (from, to) => `${matching(from)} | xargs -0 -P2 -n500 sed -i s/${from}/${to}/g`;
  const [from, to] = ['spin_lock_irqsave', 'spin_lock_save_irqs'];
  const { ours, peer } = race(
    { ours: `${REBATCH} replace ${from} ${to} linux --hidden --no-ignore --apply`, peer: sed(from, to) },
    { fingerprint: `${matching(`-e ${from} -e ${to}`)} | LC_ALL=C sort -z | xargs -0 sha256sum | sha256sum`, reset: sed(to, from) },
  );
  const noLiteral = timed(`${REBATCH} edit 's/\\d{19}/x/' linux --hidden --no-ignore`);
  const search = timed(`rg -c --hidden --no-ignore '[0-9]{19}' linux`);
  return [
    ratio('Replace one word over the Linux tree', ours, 'rg | xargs sed -i', peer, 1.5),
    ratio('Slow case: preview a pattern with no literal there', noLiteral, 'rg', search),
  ];
}

/** A plain loop's time grows with the square of a line's length, and Rebatch's hardly at all, so two lengths are measured. */
function logOf(job, ending) {
  const pattern = '(.*?) \\|.*?SENDING REQUEST.*?TID=(.*?),';
  const text = Array.from({ length: 44_290 }, (_, number) => `${logLine(number, number % 100 === 0)}${ending}\n`).join('');
  for (const name of ['a.log', 'a.log.first']) fs.writeFileSync(`${WORK}/${name}`, text);
  const loop = `const fs = require('fs'); const lines = fs.readFileSync('a.log', 'utf8').split('\\n');
    fs.writeFileSync('a.log', lines.map((line) => line.replace(/${pattern}/, '$1 $2')).join('\\n'));`;
  fs.writeFileSync(`${WORK}/loop.cjs`, loop);
  const script = `'s/${pattern}/$1 $2/'`;
  const { ours, plain, perl } = race(
    { ours: `${REBATCH} edit ${script} a.log --apply`, plain: `${NODE} loop.cjs`, perl: `${NODE} -e 0; perl -pi -e ${script} a.log` },
    oneFile('a.log'),
  );
  return [ratio(job, ours, 'a plain JavaScript loop', plain, 0.15), ratio(job, ours, 'Perl plus Node’s start', perl)];
}

const log = () => [
  ...logOf('Lazy pattern over 44,290 log lines of 300 characters', ` | ${'region=eu-west tenant=4711 attempt=1 '.repeat(4)}`),
  ...logOf('Slow case: the same with lines of 150 characters', ''),
];

function pairs() {
  const vocabulary = words(30_000, 2);
  const filler = vocabulary.slice(10_000);
  // The text holds only the first hundred of the pairs, so both tables give the same result and only their size differs.
  const word = (random) => (random() < 0.02 ? vocabulary[Math.floor(random() * 100)] : filler[Math.floor(random() * filler.length)]);
  textFile('words.txt', 100, (_, random) => Array.from({ length: 9 }, () => word(random)).join(' '));
  sh('cp words.txt words.txt.first');
  const contender = (count) => {
    fs.writeFileSync(
      `${WORK}/${count}.csv`,
      vocabulary
        .slice(0, count)
        .map((from) => `${from},${from.toUpperCase()}\n`)
        .join(''),
    );
    return `${REBATCH} replace --pairs ${count}.csv --word words.txt --apply`;
  };
  const { many, few } = race({ many: contender(10_000), few: contender(100) }, oneFile('words.txt'));
  return [ratio('10,000 pairs at once over 100 MB', many, '100 pairs', few, 3)];
}

function gigabyte() {
  textFile('big.log', 1000, (number) => logLine(number, number % 100 === 0));
  sh('cp big.log big.log.first');
  const script = `'s/INFO/NOTICE/;/took 7 ms/d'`;
  const apply = `${REBATCH} edit ${script} big.log --apply`;
  const { ours, sed } = race({ ours: apply, sed: `sed -i ${script} big.log` }, { ...oneFile('big.log'), rounds: 3 });
  sh(apply);
  const undo = timed(`${REBATCH} undo`);
  sh('cmp big.log big.log.first');
  const job = 'Line rules on a 1 GB file';
  return [
    ratio(job, ours, 'sed -i', sed),
    figure(job, 'peak memory', ours.megabytes, 'MB', 300),
    figure('Their undo', `peak memory; it takes ${inSeconds(undo)}`, undo.megabytes, 'MB', 300),
  ];
}

function card() {
  sh('mkdir card; for n in $(seq 200); do head -c 5M /dev/urandom > card/$n.jpg; done; head -c 1000M /dev/urandom > card/film.mp4');
  const { ours, peer } = race(
    { ours: `${REBATCH} rename s/IMG_/trip-/ card --out library --apply`, peer: 'cp -rp card library && sync && diff -r card library' },
    {
      fingerprint: 'mkdir -p library; cat /dev/null $(find library -type f | sort) | cksum; rmdir library 2> /dev/null; true',
      reset: 'rm -r library',
    },
  );
  return [ratio('Copy 2 GB in 201 files to a destination', ours, 'cp, sync and diff', peer, 1.5)];
}

function million() {
  const [small, large] = [100_000, 1_000_000].map((count) => {
    const folder = photos(`photos-${count}`, count);
    const before = sh(namesIn(folder));
    const apply = timed(`${REBATCH} rename s/IMG_/trip-/ '${folder}' --apply`);
    mustEqual('The count of renamed files', Number(sh(`find '${folder}' -name 'trip-*' | wc -l`)), count);
    const undo = timed(`${REBATCH} undo`);
    mustEqual('The tree after undo', sh(namesIn(folder)), before);
    return { seconds: apply.seconds + undo.seconds, megabytes: Math.max(apply.megabytes, undo.megabytes) };
  });
  const job = '1,000,000 files on the command line: apply and undo';
  return [ratio(job, large, '100,000 files', small, 12), figure(job, 'peak memory', large.megabytes, 'MB', 1500)];
}

export const commandLineJobs = { rename, tree, log, pairs, gigabyte, card, million };
