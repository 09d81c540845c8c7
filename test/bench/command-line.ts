import fs from 'node:fs';
import { againstEarlier, bothBuilds } from './earlier';
import { linuxTree, logLine, photos, textFile, words } from './inputs';
import { figure, inSeconds, mustEqual, namesIn, race, ratio, REBATCH, sh, timed, WORK } from './measure';

const NODE = `'${process.execPath}'`;
const perlRename = (folder, script) => `find ${folder} -type f | rename '${script}'`;
const oneFile = (name) => ({ fingerprint: `sha256sum ${name}`, reset: `cp ${name}.first ${name}` });

function rename() {
  photos('photos', 100_000);
  const times = race(
    { ...bothBuilds('rename s/IMG_/trip-/ photos --apply'), perl: perlRename('photos', 's/IMG_/trip-/') },
    { fingerprint: namesIn('photos'), reset: perlRename('photos', 's/trip-/IMG_/') },
  );
  const chain = timed(`${REBATCH} rename 's/\\d+/\${0|add:1|pad:7}/' photos --apply`);
  return [
    ...againstEarlier('Rename 100,000 files', times),
    ratio('Rename 100,000 files', times.ours, 'find | rename', times.perl),
    ratio('Slow case: shift all their numbers by one', chain, 'a plain rename', times.ours),
  ];
}

function tree() {
  linuxTree();
  const matching = (word) => `rg -l0 --hidden --no-ignore ${word} linux`;
  const sed = (from, to) => `${matching(from)} | xargs -0 -P2 -n500 sed -i s/${from}/${to}/g`;
  const [from, to] = ['spin_lock_irqsave', 'spin_lock_save_irqs'];
  const times = race(
    { ...bothBuilds(`replace ${from} ${to} linux --hidden --no-ignore --apply`), peer: sed(from, to) },
    { fingerprint: `${matching(`-e ${from} -e ${to}`)} | LC_ALL=C sort -z | xargs -0 sha256sum | sha256sum`, reset: sed(to, from) },
  );
  const job = 'Replace one word over the Linux tree';
  return [ratio(job, times.ours, 'rg | xargs sed -i', times.peer, 1.1), ...againstEarlier(job, times)];
}

/** Each preview prints its diffs. All three are held against the plain `rg -l`, which is the quickest. */
function treePreview() {
  linuxTree();
  const whole = 'linux --hidden --no-ignore';
  const previews = [
    ['as it is typed', '', 'spin_lock_irqsave'],
    ['in any case', '--ignore-case', '-i spin_lock_irqsave'],
    ['preserving its case', '--preserve-case', `-e spin_lock_irqsave -e SPIN_LOCK_IRQSAVE`],
  ].flatMap(([how, flag, sought]) => {
    const call = `replace spin_lock_irqsave spin_lock_save_irqs ${whole} ${flag}`;
    const edited = JSON.parse(sh(`${REBATCH} ${call} --json`)).totals.editedFiles;
    mustEqual(`The count of files with the word ${how}`, edited, Number(sh(`rg -l ${sought} ${whole} | wc -l`)));
    const times = race({ ...bothBuilds(call), peer: `rg -l spin_lock_irqsave ${whole}` });
    const job = `Preview one word in the Linux tree, ${how}`;
    return [ratio(job, times.ours, 'rg -l', times.peer, 3.5), ...againstEarlier(job, times)];
  });
  const times = race({ ...bothBuilds(`edit 's/\\d{19}/x/' ${whole}`), peer: `rg -c '[0-9]{19}' ${whole}` });
  const job = 'Slow case: preview a pattern with no literal there';
  return [...previews, ratio(job, times.ours, 'rg', times.peer), ...againstEarlier(job, times)];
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
  const { plain, perl, ...builds } = race(
    { ...bothBuilds(`edit ${script} a.log --apply`), plain: `${NODE} loop.cjs`, perl: `${NODE} -e 0; perl -pi -e ${script} a.log` },
    oneFile('a.log'),
  );
  return [
    ratio(job, builds.ours, 'a plain JavaScript loop', plain, 0.15),
    ratio(job, builds.ours, 'Perl plus Node’s start', perl),
    ...againstEarlier(job, builds),
  ];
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
  const callWith = (count) => {
    fs.writeFileSync(
      `${WORK}/${count}.csv`,
      vocabulary
        .slice(0, count)
        .map((from) => `${from},${from.toUpperCase()}\n`)
        .join(''),
    );
    return `replace --pairs ${count}.csv --word words.txt --apply`;
  };
  const times = race({ ...bothBuilds(callWith(10_000)), few: `${REBATCH} ${callWith(100)}` }, oneFile('words.txt'));
  const job = '10,000 pairs at once over 100 MB';
  return [ratio(job, times.ours, '100 pairs', times.few, 3), ...againstEarlier(job, times)];
}

function gigabyte() {
  textFile('big.log', 1000, (number) => logLine(number, number % 100 === 0));
  sh('cp big.log big.log.first');
  const script = `'s/INFO/NOTICE/;/took 7 ms/d'`;
  const builds = bothBuilds(`edit ${script} big.log --apply`);
  const times = race({ ...builds, sed: `sed -i ${script} big.log` }, { ...oneFile('big.log'), rounds: 2 });
  sh(builds.ours);
  const undo = timed(`${REBATCH} undo`);
  sh('cmp big.log big.log.first');
  const job = 'Line rules on a 1 GB file';
  return [
    ratio(job, times.ours, 'sed -i', times.sed, 1.5),
    ...againstEarlier(job, times),
    figure(job, 'peak memory', times.ours.megabytes, 'MB', 300),
    figure('Their undo', `peak memory; it takes ${inSeconds(undo)}`, undo.megabytes, 'MB', 300),
  ];
}

function card() {
  sh('mkdir card; for n in $(seq 200); do head -c 5M /dev/urandom > card/$n.jpg; done; head -c 1000M /dev/urandom > card/film.mp4');
  const times = race(
    { ...bothBuilds('rename s/IMG_/trip-/ card --out library --apply'), peer: 'cp -rp card library && sync && diff -r card library' },
    {
      fingerprint: 'mkdir -p library; cat /dev/null $(find library -type f | sort) | cksum; rmdir library 2> /dev/null; true',
      reset: 'rm -r library',
    },
  );
  const job = 'Copy 2 GB in 201 files to a destination';
  return [ratio(job, times.ours, 'cp, sync and diff', times.peer, 1.5), ...againstEarlier(job, times)];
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

export const commandLineJobs = { rename, tree, 'tree-preview': treePreview, log, pairs, gigabyte, card, million };
