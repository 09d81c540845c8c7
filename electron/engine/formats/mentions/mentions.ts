/** Which spots a batch breaks, and how each would have to be written. */
import { baseName, commonFolder, isAtOrUnder, isDots, parentOf, pathFrom } from '#shared/plan/names';
import { shortestWay } from '../links/route';
import type { MovedProject } from './project';
import { cueOf, read, type Parts, type Reading, type Referrer } from './readings';
import type { Spot } from './spots';
import { trustOf } from './trust';
import { isPlainPath } from './words';

/** Text that leads to a file before a batch, and no longer does after it. */
export interface Mention extends Pick<Spot, 'start' | 'written' | 'line'> {
  target: string;
  /** Null where there is no one way to write it. */
  mended: string | null;
  isSure: boolean;
}

interface Outcome {
  text: string | null;
  /** It rests on a guess at the folder from which the path is read. */
  isGuess?: boolean;
}

/** The last name, in the form that it had. Null if the new name has no such form. */
function leafFor(name: string, { prefix, extension, said }: Reading, spot: Spot, parts: Parts): string | null {
  const bare = name.startsWith(prefix) ? name.slice(prefix.length) : name;
  const kin = [extension, ...(cueOf(spot)?.omits ?? []), ...(/^\.(?:o|lo|obj)$/.test(said) ? ['.c', '.cc', '.cpp', '.cxx'] : [])];
  const ending = extension === '' ? '' : kin.find((other) => bare.endsWith(other));
  if (ending !== undefined) return bare.slice(0, bare.length - ending.length) + said;
  return said === '' && parts.kind === 'path' ? name : null;
}

/** Null if the place cannot hold the name. */
function spelt(name: string, { separator, space, kind }: Parts, { fills, isLive }: Spot, { language }: Referrer): string | null {
  if (kind === 'module') return name.includes(separator) || !/^[\p{L}\d_-]+$/u.test(name) ? null : name;
  if (space === '%20')
    return /\p{Cs}/u.test(name) ? null : encodeURI(name).replace(/[#?()']/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  if (/["'`\\\n\r<>{}#|]/.test(name) || (isLive && /[$%]/.test(name))) return null;
  if (space === '\\ ') return isPlainPath(name.replaceAll(' ', '')) ? name.replaceAll(' ', '\\ ') : null;
  if (isPlainPath(name) || !isLive) return name;
  const isCommand = language.family === 'build' || language.family === 'shell';
  const isEnclosed = isCommand ? fills === '"' || fills === "'" : fills !== '' && fills !== '(';
  return isEnclosed && !/[&:]/.test(name) ? name : null;
}

function outcomeOf(spot: Spot, parts: Parts, reading: Reading, referrer: Referrer, moved: MovedProject): Outcome {
  const { base, target } = reading;
  const [first = '', ...rest] = parts.names;
  // In `@parts/a` or `$src/a`, an alias or a variable is called like its folder. It is defined elsewhere, and keeps its name.
  if (/^[@~$#]$/.test(parts.head) && moved.project.folders.has(pathFrom(base, [first]))) {
    if (rest.length === 0) return { text: spot.written };
    const inside = { ...parts, head: parts.head + first + parts.separator, names: rest };
    return outcomeOf(spot, inside, { ...reading, base: pathFrom(base, [first]) }, referrer, moved);
  }
  const { family } = referrer.language;
  const [folder, goal] = [parentOf(moved.after(referrer.path)), moved.after(target)];
  const isRooted = (parts.head !== '' && parts.head !== './' && spot.lead !== 'here') || parts.kind === 'module';
  const isOwn = base === parentOf(referrer.path) && !isRooted && cueOf(spot)?.looks !== 'roots';
  // A script's paths count from where it is run, which may well be the folder that it has left.
  const isAnchored =
    spot.cue !== null && spot.cue !== 'opened' ? true : family === 'build' || spot.lead === 'here' || parts.names[0] === '..';
  const staysAbove = !isAnchored && parts.head === '' && isAtOrUnder(moved.after(base), folder);
  let from = isOwn && !staysAbove ? folder : moved.after(base);
  let isGuess = from !== moved.after(base) && !isAnchored && family !== 'data';
  if (!isOwn && parts.names[0] !== '..' && !isAtOrUnder(from, goal)) {
    // It has left the folder in which it was looked for.
    if (isAtOrUnder(base, goal)) from = base;
    else if (spot.cue === 'include') [from, isGuess] = [folder, true];
    else return { text: spot.cue === 'wiki' && baseName(goal) === baseName(target) && parts.names.length === 1 ? spot.written : null };
  }

  let at = base;
  const retraced = parts.names.slice(0, -1).map((name) => {
    at = pathFrom(at, [name]);
    return isDots(name) ? name : baseName(moved.after(at));
  });
  const way = pathFrom(from, retraced) === parentOf(goal) ? retraced : shortestWay(from, parentOf(goal));
  const leaf = baseName(goal) === baseName(target) ? (parts.names.at(-1) ?? '') : leafFor(baseName(goal), reading, spot, parts);
  if (leaf === null) return { text: null };
  const names = [...way, leaf];
  if (names.join('/') === parts.names.join('/') || (parts.names.at(-1) === '..' && goal === target)) return { text: spot.written };
  if (cueOf(spot)?.onlyTold) return { text: null };
  const asWritten = spot.written.slice(parts.head.length).split(parts.separator);
  const texts = names.map((name) => asWritten[parts.names.indexOf(name)] ?? spelt(name, parts, spot, referrer));
  if (texts.includes(null) || (target.endsWith('.py') && parts.kind === 'module' && leaf.includes('-'))) return { text: null };
  const head = parts.head === './' && names[0] === '..' ? '' : parts.head;
  const dot = head === '' && parts.names[0] === '..' && names[0] !== '..' && spot.cue === 'scriptImport' ? './' : '';
  return { text: dot + head + texts.join(parts.separator) + parts.tail, isGuess };
}

/** Where no candidate lies near the file, those that share the most folders with it are taken. */
function closestOf(readings: readonly Reading[], path: string): Reading[] {
  const shared = readings.map(({ target }) => commonFolder([target, path]).length);
  const most = shared.reduce((a, b) => Math.max(a, b));
  return readings.filter((_, index) => shared[index] === most);
}

/** 'none' if it leads to no file, and null if it goes on doing so. */
function mentionAt(spot: Spot, referrer: Referrer, moved: MovedProject): Mention | 'none' | null {
  const { project } = moved;
  const found = read(spot, referrer, project);
  const first = found?.readings[0];
  if (!found || !first) return 'none';
  const { parts, readings } = found;
  const outcome = (reading: Reading): Outcome => outcomeOf(spot, parts, reading, referrer, moved);
  const isFar = first.distance === Infinity;
  const likeliest = isFar ? closestOf(readings, referrer.path) : readings.filter(({ distance }) => distance === first.distance);
  const broken = likeliest.map((reading) => ({ reading, ...outcome(reading) })).filter(({ text }) => text !== spot.written);
  const [best] = broken;
  if (!best) return null;
  const trust = trustOf({ spot, parts, reading: best.reading, referrer, project });
  if (trust === 'none') return null;
  const { family } = referrer.language;
  const looksBesideItself = (spot.cue !== null && spot.cue !== 'opened') || family === 'build' || family === 'data' || spot.lead === 'here';
  const isSettled = first.distance < 0 || (first.distance === 0 && looksBesideItself && spot.lead !== 'variable');
  const rivals = isSettled ? likeliest : readings.filter(({ distance }) => isFar || distance < Infinity);
  const isAgreed = rivals.every((reading) => outcome(reading).text === best.text);
  // A name that many files have, of which some stay, says little in prose.
  if (isFar && !spot.isLive && spot.cue === null && broken.length < likeliest.length) return null;
  const mended = broken.length === likeliest.length && broken.every(({ text }) => text === best.text) ? best.text : null;
  const isSure = trust === 'sure' && isAgreed && mended !== null && !best.isGuess;
  return { start: spot.start, written: spot.written, line: spot.line, target: best.reading.target, mended, isSure };
}

/** In order, and without overlaps. */
export function mentionsAmong(spots: readonly Spot[], referrer: Referrer, moved: MovedProject): Mention[] {
  const mentions: Mention[] = [];
  let reached = 0;
  for (const spot of spots) {
    const mention = spot.start < reached ? 'none' : mentionAt(spot, referrer, moved);
    if (mention === 'none') continue;
    reached = spot.start + spot.written.length;
    if (mention) mentions.push(mention);
  }
  if (referrer.language.family !== 'build') return mentions;
  // A build file that spells out a source does not derive it from the name of its program.
  const speltOut = new Set(mentions.filter(({ isSure }) => isSure).map(({ target }) => target));
  return mentions.filter(
    ({ isSure, target, written }) => isSure || !speltOut.has(target) || /\.\w+$/.test(written) || moved.project.folders.has(target),
  );
}
