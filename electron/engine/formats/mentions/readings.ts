/** The files that a spot may lead to before a batch. */
import { baseName, isAtOrUnder, isDots, parentOf, pathFrom } from '#shared/plan/names';
import { CUES, extensions, PAGES, SCRIPTS, type Cue } from './cues';
import type { Language } from './languages';
import type { Project } from './project';
import type { Spot } from './spots';
import { isPlainPath } from './words';

export interface Referrer {
  path: string;
  language: Language;
  /** Folders that LaTeX looks in for pictures. */
  pictureFolders: ReadonlySet<string>;
}

/** A spot taken apart: `head`, then `names` with `separator` between them, then `tail`. */
export interface Parts {
  head: string;
  names: string[];
  separator: string;
  tail: string;
  /** `inside` leads through a known folder to something that is not there, such as a file that a build makes. */
  kind: 'path' | 'module' | 'inside';
  /** How it writes a space. */
  space: ' ' | '%20' | '\\ ';
}

/** How the last name differs from its file's: `foo.o` says `.o` for `.c`, and `nav` leaves out the `_` and `.erb` of `_nav.erb`. */
interface Form {
  prefix: string;
  extension: string;
  said: string;
}

export interface Reading extends Form {
  target: string;
  /** The folder from which the names lead there. */
  base: string;
  /** 0 for the file's own folder, more for those above and their usual subfolders, and Infinity for any other. Less is likelier. */
  distance: number;
}

const AS_WRITTEN: Form = { prefix: '', extension: '', said: '' };
const USUAL_ROOT = /^_?(?:src|source|lib|include|inc|docs?|public|static|assets|content|templates|views|includes|layouts|resources)$/;
const OBJECT_FILE = /\.(?:o|lo|obj)$/;
const SOURCES = extensions('c cc cpp cxx S s m f f90 cu');
/** A variable or an alias in the place of the first folder. */
const ALIAS = /^(?:[@~#]|~@|[$@~#]\w[\w-]*@?|%\w+%)\//;
const PREFERRED = -1000;

export const cueOf = ({ cue }: Spot): Cue | null => (cue === null ? null : CUES[cue]);

function formsOf(spot: Spot, { names, tail, kind }: Parts, { family }: Language): Form[] {
  const leaf = names.at(-1) ?? '';
  if (kind === 'inside' || spot.lead === 'web' || (kind === 'path' && tail !== '')) return [AS_WRITTEN];
  const saying = (said: string, list: readonly string[], prefix = ''): Form[] => list.map((extension) => ({ prefix, extension, said }));
  const object = family === 'build' && OBJECT_FILE.exec(leaf)?.[0];
  if (object) return saying(object, SOURCES);
  const isBuilt = family === 'build' && spot.cue !== 'cmakeModule' && spot.cue !== 'folder';
  const usual =
    kind === 'module'
      ? ['.py', '.lua']
      : isBuilt
        ? [...SOURCES, '.in']
        : names.length > 1 || spot.written.includes('/')
          ? [...PAGES, ...SCRIPTS]
          : [];
  const omitted = cueOf(spot)?.omits ?? usual;
  return [
    ...saying('', omitted),
    ...(spot.cue === 'template' || spot.cue === 'styleImport' ? saying('', omitted, '_') : []),
    ...(spot.cue === 'scriptImport' && leaf.endsWith('.js') ? saying('.js', ['.ts', '.tsx']) : []),
    ...(leaf.endsWith('.html') && spot.cue !== 'template' && names.length > 1 ? saying('.html', PAGES) : []),
    AS_WRITTEN,
  ];
}

function distanceOf(base: string, spot: Spot, { path, pictureFolders }: Referrer): number {
  const folder = parentOf(path);
  const steps = (from: string): number => (isAtOrUnder(from, folder) ? 2 * (folder.slice(from.length).split('/').length - 1) : Infinity);
  const name = baseName(base);
  const isPreferred = cueOf(spot)?.roots?.test(name) === true || (name === 'docs' && baseName(path).startsWith('mkdocs.'));
  if (isPreferred) return PREFERRED + Math.min(steps(base), steps(parentOf(base)) + 1);
  if (spot.cue === 'texPicture' && pictureFolders.has(base)) return Math.min(steps(base), 999);
  // Rust looks for the modules of `a.rs` in `a/`.
  if (spot.cue === 'rustModule') return `${base}.rs` === path ? -1 : base === folder ? 0 : Infinity;
  return Math.min(steps(base), USUAL_ROOT.test(name) ? steps(parentOf(base)) + 1 : Infinity);
}

function readingsOf(spot: Spot, parts: Parts, referrer: Referrer, project: Project): Reading[] {
  const readings: Reading[] = [];
  const leaf = parts.names.at(-1) ?? '';
  const isAbsolute = /^(?:[a-z]:)?\/$/i.test(parts.head) && spot.lead === null;
  for (const form of formsOf(spot, parts, referrer.language)) {
    const names = [...parts.names.slice(0, -1), form.prefix + leaf.slice(0, leaf.length - form.said.length) + form.extension];
    const add = (base: string, target: string, distance = distanceOf(base, spot, referrer)): void => {
      const isFolder = project.folders.has(target);
      if (isFolder ? form !== AS_WRITTEN : parts.kind === 'inside' || (parts.kind === 'module' && form === AS_WRITTEN)) return;
      // Of a file and a folder of one name, the file is meant.
      if (!isFolder || !readings.some((other) => other.base === base)) readings.push({ ...form, base, target, distance });
    };
    if (isAbsolute && project.has(pathFrom('/', names))) add('/', pathFrom('/', names), PREFERRED * 2);
    else if (names.some(isDots)) {
      for (let base = parentOf(referrer.path); project.folders.has(base); base = parentOf(base)) {
        if (project.has(pathFrom(base, names))) add(base, pathFrom(base, names));
        if (parentOf(base) === base) break;
      }
    } else {
      for (const target of project.endingWith(names, spot.cue === 'wiki')) {
        const base = names.reduce(parentOf, target);
        if (project.folders.has(base)) add(base, target);
      }
    }
  }
  return readings;
}

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The ways to take a spot apart, likeliest first. */
function* partingsOf(spot: Spot, { backslashes }: Language): Generator<Parts> {
  const { written } = spot;
  const cue = cueOf(spot);
  const space = /%[\da-f]{2}/i.test(written) || spot.cue === 'link' ? '%20' : written.includes('\\ ') ? '\\ ' : ' ';
  const separator = backslashes && written.includes('\\') ? '\\' : '/';
  const path = (head: string): Parts => {
    const tail = written.endsWith(separator) ? separator : '';
    const names = written.slice(head.length, written.length - tail.length).split(separator);
    const plain = names.map((name) => (space === '%20' ? decoded(name) : name.replaceAll('\\ ', ' ')));
    return { head, names: plain, separator, tail, kind: 'path', space };
  };
  function* shortened(parts: Parts, kind: Parts['kind'], least: number): Generator<Parts, void> {
    const { head, names } = parts;
    for (let count = names.length - Number(kind === 'inside'); count >= least; count--) {
      const tail = written.slice(head.length + names.slice(0, count).join(parts.separator).length);
      yield { ...parts, names: names.slice(0, count), tail, kind };
    }
  }

  if (spot.lead === 'web') {
    // Only an address that shows a repository's file by its path.
    const head = /^.*?\/(?:(?:blob|raw|tree|edit)\/[^/]+|master|main|HEAD)\//.exec(written)?.[0];
    if (head !== undefined) yield path(head);
    return;
  }
  const isDotted = /^[a-z_]\w*(?:\.[a-z_]\w*)+$/i.test(written);
  if (cue?.separator !== undefined && !written.includes('/')) {
    const names = written.split(cue.separator);
    const parts: Parts = { head: '', names, separator: cue.separator, tail: '', kind: 'module', space };
    if (names.includes('')) return;
    if (spot.cue !== 'phpNamespace')
      return yield* shortened(parts, 'module', spot.cue === 'luaRequire' ? names.length : Math.min(names.length, 2));
    // The first names of a namespace stand for a folder of any name.
    for (let skipped = 0; skipped < Math.min(3, names.length); skipped++)
      yield {
        ...parts,
        head: names
          .slice(0, skipped)
          .map((name) => `${name}\\`)
          .join(''),
        names: names.slice(skipped),
      };
    return;
  }
  const head = /^(?:\.?[/\\])?/.exec(written)?.[0] ?? '';
  const whole = path(head);
  yield whole;
  const alias = ALIAS.exec(written)?.[0];
  if (alias !== undefined) {
    if (/^[@~$#]\w/.test(alias)) yield path(alias.charAt(0));
    yield path(alias);
  }
  if (isDotted && !cue?.omits?.length) yield* shortened({ ...whole, names: written.split('.'), separator: '.' }, 'module', 2);
  else if (space === ' ' && isPlainPath(written.replaceAll('\\', '/')))
    yield* shortened(alias === undefined ? whole : path(alias), 'inside', 1);
}

/** Null if it leads nowhere. The readings are in the order of their likelihood. */
export function read(spot: Spot, referrer: Referrer, project: Project): { parts: Parts; readings: Reading[] } | null {
  for (const parts of partingsOf(spot, referrer.language)) {
    if (parts.names.every(isDots)) continue;
    const readings = readingsOf(spot, parts, referrer, project);
    if (readings.length > 0) return { parts, readings: readings.sort((a, b) => (a.distance === b.distance ? 0 : a.distance - b.distance)) };
  }
  return null;
}
