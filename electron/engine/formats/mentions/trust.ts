/** How far to believe that a spot means a file. These are rules of thumb, and each errs towards telling rather than mending. */
import { baseName, joinPath } from '#shared/plan/names';
import { PAGES } from './cues';
import type { Project } from './project';
import { cueOf, type Parts, type Reading, type Referrer } from './readings';
import type { Spot } from './spots';

/** `none` is for what is most likely chance, and would only be noise. */
export type Trust = 'sure' | 'unsure' | 'none';

interface Case {
  spot: Spot;
  parts: Parts;
  reading: Reading;
  referrer: Referrer;
  project: Project;
}

const SYSTEM_HEADER =
  /^(?:(?:sys|arpa|netinet|net|bits)\/.*|(?:assert|ctype|dirent|endian|errno|fcntl|features|float|getopt|glob|inttypes|io|limits|locale|malloc|math|memory|poll|process|pthread|regex|sched|search|semaphore|signal|std\w+|strings?|syslog|termios|threads|time|unistd|wchar|windows)\.h|\w+)$/;
const SYSTEM_FOLDER = /^(?:bin|dev|etc|home|lib|opt|proc|run|sbin|sys|tmp|usr|var)$/;
const PAGE_OR_ASSET = /\.(?:md|mdx|rst|png|jpe?g|gif|svg|webp|avif|ico|pdf|css|woff2?|mp[34])$/i;
const SOURCE_OR_HEADER = /\.(?:[ch](?:pp|xx)?|cc|hh|[sSm]|cu|f|f90)$/;

const sureIf = (isSure: boolean): Trust => (isSure ? 'sure' : 'unsure');
const toldIf = (isTold: boolean): Trust => (isTold ? 'unsure' : 'none');
const isNear = ({ distance }: Reading): boolean => distance < Infinity;
const isRelative = ({ written, lead }: Spot): boolean => written.startsWith('./') || written.startsWith('../') || lead === 'here';
const isSingle = ({ names, head }: Parts): boolean => names.length === 1 && head === '';

function ofModule({ spot, parts, reading, project }: Case): Trust {
  const { base, target, distance } = reading;
  if (cueOf(spot)?.onlyTold) return toldIf(parts.names.length > 1 || isNear(reading));
  if (target.endsWith('.lua') || spot.cue === 'luaRequire') {
    if (spot.cue !== 'luaRequire') return parts.tail === '' ? sureIf(spot.fills !== '' && isNear(reading)) : 'none';
    return parts.names.length > 1 || distance < 0 || project.tops.includes(base) ? 'sure' : isNear(reading) ? 'unsure' : 'none';
  }
  // Python counts from the folder above the outermost package.
  const isPackage = (folder: string): boolean => project.has(joinPath(folder, '__init__.py'));
  if (isPackage(base) || !(target.endsWith('.py') || isPackage(target))) return 'none';
  // The uses of an imported name would have to change with it.
  if (spot.cue === 'pythonImport') return toldIf(parts.names.length > 1 || isNear(reading));
  return sureIf(spot.cue === 'pythonDocs' || isPackage(joinPath(base, parts.names[0] ?? '')));
}

function ofFolder({ spot, parts, reading, referrer }: Case): Trust {
  const { family } = referrer.language;
  const isSetting = family === 'build' || family === 'shell' || family === 'data';
  if (spot.isOutput) return 'none';
  if (spot.cue === 'rustModule') return toldIf(isNear(reading));
  if (isSingle(parts) && parts.tail === '') {
    if (spot.cue === 'folder') return reading.distance === 0 ? 'sure' : toldIf(isNear(reading));
    return toldIf((spot.cue === 'opened' || spot.cue === 'rubyRelative' || family === 'build') && reading.distance === 0);
  }
  if (!isNear(reading)) return toldIf(parts.names.length > 1);
  // One that begins with a slash is more often a route of a site.
  if (parts.head === '/' && spot.lead === null && reading.base !== '/')
    return toldIf(parts.names.length > 1 || (isSetting && parts.kind === 'path'));
  if (parts.kind === 'inside') return sureIf(isSetting && reading.distance === 0 && /^\/[$%]|\.\w+$/.test(parts.tail));
  return sureIf(isSetting || isRelative(spot) || parts.names.length > 1 || (spot.cue !== null && spot.cue !== 'opened'));
}

/** After a cue such as `import`, a name surely means a file. The only doubt is whether it means this one or a library's. */
function afterCue({ spot, parts, reading, project }: Case): Trust {
  const cue = cueOf(spot);
  const { distance, base, extension } = reading;
  if (cue?.looks === 'own' && distance !== 0) return 'none';
  if (cue?.onlyTold) return toldIf(isNear(reading));
  if (spot.cue === 'systemInclude')
    return SYSTEM_HEADER.test(spot.written)
      ? toldIf(distance < 0)
      : sureIf(isNear(reading) || !isSingle(parts) || /^inc/.test(baseName(base)));
  if (spot.cue === 'scriptImport' || spot.cue === 'pageImport') {
    if (isRelative(spot)) return distance === 0 ? 'sure' : 'none';
    if (isSingle(parts)) return 'none';
    // `@shop/cart` is a package, unless a folder says otherwise.
    if (/^@(?!site\/)\w.*\/$/.test(parts.head)) return toldIf(parts.names.length > 1);
    return sureIf(parts.head !== '' || isNear(reading));
  }
  if (!isSingle(parts) || cue?.looks === 'any') return 'sure';
  if (cue?.looks === 'roots') return distance < 0 || project.tops.includes(base) ? 'sure' : 'none';
  if (extension === '') return spot.written.includes('.') ? 'sure' : toldIf(distance === 0);
  return isNear(reading) ? 'sure' : toldIf(spot.cue !== 'tex');
}

/** The name lacks its file's extension, and no cue says that it may. */
function ofStem({ spot, parts, reading, referrer }: Case): Trust {
  const { family } = referrer.language;
  const { extension } = reading;
  // `test/run-tests` is a built program. Its name matters only where the build derives the source's from it.
  if (family === 'build') return toldIf(reading.distance === 0 && spot.isLive);
  if (spot.fills === '' && spot.lead !== 'web') return toldIf(parts.names.length > 1 && isNear(reading) && family !== 'history');
  if (PAGES.includes(extension)) {
    // Elsewhere such an address may as well be a route of an app that has a page of that name in its manual.
    const isSiteSetting = family === 'data' || /\/\.v\w+press\/|(?:config|sidebar|nav|menu)[^/]*$/i.test(referrer.path);
    if (parts.names.length > 1) return sureIf(isSiteSetting && (isNear(reading) || parts.head === '/'));
    return isSiteSetting && isNear(reading) ? sureIf(isRelative(spot) || referrer.path.includes('press/')) : 'none';
  }
  if (parts.head === '/' && spot.lead !== 'here') return toldIf(baseName(reading.base) === 'pages');
  return isRelative(spot) || /^[@~]\/$/.test(parts.head) ? sureIf(isNear(reading)) : sureIf(family === 'data' && reading.distance === 0);
}

function ofFile({ spot, parts, reading, referrer }: Case): Trust {
  const { family } = referrer.language;
  const { distance, target } = reading;
  const [first = ''] = parts.names;
  if (parts.head === '/' && spot.lead === null && reading.base !== '/' && SYSTEM_FOLDER.test(first) && family !== 'markup')
    return toldIf(isNear(reading));
  if (first === '..') return sureIf(distance === 0 || family === 'build');
  if (parts.names.length > 1) return sureIf(!(parts.head === '~/' && family !== 'code' && family !== 'markup'));
  if (!first.includes('.')) {
    if (parts.head === './' || spot.lead === 'here') return sureIf(distance === 0);
    return distance === 0 && family === 'build' && spot.isLive ? sureIf(/^[A-Z]+$/.test(first)) : 'none';
  }
  // A file's own name in its heading breaks nothing, and many products are named like scripts.
  const isInPassing = !spot.isLive && (target === referrer.path || (spot.fills === '' && first.endsWith('.js') && family === 'code'));
  if ((family === 'history' || isInPassing) && parts.head === '') return 'none';
  if (parts.head !== '' && parts.head !== './' && spot.lead !== 'here' && !SOURCE_OR_HEADER.test(target) && !PAGE_OR_ASSET.test(target))
    return isNear(reading)
      ? sureIf(
          family === 'build' ||
            family === 'markup' ||
            (family === 'data' && spot.lead === 'variable') ||
            (family === 'shell' && !/home|~|tmp/i.test(parts.head)),
        )
      : toldIf(family === 'build');
  if (distance === 0) return 'sure';
  if (isNear(reading)) return sureIf(family !== 'code' || spot.cue === 'opened' || parts.head !== '');
  // A name alone that is found far off is often the reader's own file, such as `config.py`.
  return sureIf(family === 'build' ? SOURCE_OR_HEADER.test(target) : family !== 'code' && spot.fills !== '' && PAGE_OR_ASSET.test(target));
}

export function trustOf(given: Case): Trust {
  const { spot, parts, reading, project } = given;
  const hasCue = spot.cue !== null && spot.cue !== 'opened' && spot.cue !== 'folder';
  const isStem = reading.extension !== '' && reading.said === '';
  const rule =
    parts.kind === 'module' ? ofModule : project.folders.has(reading.target) ? ofFolder : hasCue ? afterCue : isStem ? ofStem : ofFile;
  const trust = rule(given);
  if (spot.lead === 'name') return toldIf(trust === 'sure');
  return trust === 'sure' && !spot.isLive ? 'unsure' : trust;
}
