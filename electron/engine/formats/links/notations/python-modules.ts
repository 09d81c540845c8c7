/** Finds the file that a dotted name means, as Python does. What `sys.path` holds is judged from the layout of the folders. */
import { baseName, isAtOrUnder, joinPath, parentOf } from '#shared/plan/names';
import { codeOf, importsIn } from '../python-code';
import type { Tree } from '../tree';

type Files = Pick<Tree, 'findFile'>;

export interface Module {
  /** Its source, or the folder of a package that has no `__init__.py`. */
  target: string;
  /** Only a package has one. */
  folder?: string;
}

const ENDINGS = ['.py', '.pyi', '.pyx'];
const PROJECT_FILES = ['pyproject.toml', 'setup.cfg', 'manage.py'];
/** A file of the person's own with such a name is hardly ever what an absolute import means. */
const STANDARD_LIBRARY = new Set(
  `abc aifc argparse array ast asynchat asyncio asyncore atexit audioop base64 bdb binascii bisect builtins bz2 cProfile calendar cgi
  cgitb cmath cmd code codecs codeop collections colorsys compileall concurrent configparser contextlib contextvars copy copyreg
  crypt csv ctypes curses dataclasses datetime dbm decimal difflib dis distutils doctest email encodings ensurepip enum errno
  faulthandler fcntl filecmp fileinput fnmatch fractions ftplib functools gc genericpath getopt getpass gettext glob graphlib grp
  gzip hashlib heapq hmac html http imaplib imghdr imp importlib inspect io ipaddress itertools json keyword linecache locale
  logging lzma mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt multiprocessing netrc nis nntplib nt ntpath
  nturl2path numbers opcode operator optparse os ossaudiodev pathlib pdb pickle pickletools pipes pkgutil platform plistlib poplib
  posix posixpath pprint profile pstats pty pwd py_compile pyclbr pydoc pyexpat queue quopri random re readline reprlib resource
  rlcompleter runpy sched secrets select selectors shelve shlex shutil signal site smtpd smtplib sndhdr socket socketserver spwd
  sqlite3 sre_compile sre_constants sre_parse ssl stat statistics string stringprep struct subprocess sunau symtable sys sysconfig
  syslog tabnanny tarfile telnetlib tempfile termios textwrap threading time timeit tkinter token tokenize tomllib trace traceback
  tracemalloc tty turtle types typing unicodedata unittest urllib uu uuid venv warnings wave weakref webbrowser winreg winsound
  wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo`.split(/\s+/),
);

const sourceIn = (files: Files, folder: string, name: string): string | undefined =>
  ENDINGS.map((ending) => files.findFile(folder, name + ending)).find((file) => file !== undefined && baseName(file).startsWith(name));

export const isPackage = (files: Files, folder: string): boolean => sourceIn(files, folder, '__init__') !== undefined;

/** A module's path as its dotted name spells it: without the extension, and without `__init__`. */
export const pathOfModule = (file: string): string => file.replace(/(?:\/__init__)?\.py[ix]?$/, '');

export function aboveItsPackages(files: Files, folder: string): string {
  while (isPackage(files, folder) && parentOf(folder) !== folder) folder = parentOf(folder);
  return folder;
}

/** The folders in which a file's absolute imports are sought, nearest first. `given` is the given folder that holds it. */
export function rootsOf(files: Files, folder: string, given: string): string[] {
  const roots: string[] = [];
  const last = aboveItsPackages(files, parentOf(given));
  for (let at = folder; isAtOrUnder(last, at); at = parentOf(at)) {
    if (!isPackage(files, at) || PROJECT_FILES.some((name) => files.findFile(at, name))) roots.push(at, joinPath(at, 'src'));
    if (at === last) break;
  }
  return roots;
}

const rootsBefore = (folder: string, tree: Tree): string[] => rootsOf(tree, folder, tree.rootOf(joinPath(folder, '.')));

const packageAt = (tree: Tree, folder: string): Module => ({ target: sourceIn(tree, folder, '__init__') ?? folder, folder });

function moduleIn(tree: Tree, parent: string | undefined, name: string): Module | undefined {
  if (parent === undefined) return undefined;
  const found = tree.find(parent, name);
  const folder = found && baseName(found.path) === name ? tree.folderBehind(found) : undefined;
  const source = folder !== undefined && isPackage(tree, folder) ? undefined : sourceIn(tree, parent, name);
  return source !== undefined ? { target: source } : folder === undefined ? undefined : packageAt(tree, folder);
}

const importsAt = (file: string, tree: Tree): ReturnType<typeof importsIn> => importsIn(codeOf(tree.textOf(file)));

/** A `redis.py` that imports `redis` wraps the library of that name, and is not what the name means. */
function wrapsItsNamesake(file: string, tree: Tree): boolean {
  const own = baseName(pathOfModule(file));
  return tree.once(importsAt, file).some(({ from, items }) => (from ? [from] : items).some(({ name }) => name.split('.')[0] === own));
}

/** The modules that a dotted name may mean, likeliest first, each with the folder from which the name starts. */
export function modulesNamed(name: string, referrer: string, tree: Tree): (Module & { root: string })[] {
  const dots = /^\.*/.exec(name)?.[0].length ?? 0;
  const names = name.slice(dots).split('.').filter(Boolean);
  if (dots === 0 && STANDARD_LIBRARY.has(names[0] ?? '')) return [];
  let own = parentOf(referrer);
  for (let up = 1; up < dots; up++) own = parentOf(own);
  return (dots > 0 ? [own] : tree.once(rootsBefore, own)).flatMap((root) => {
    const module = names.reduce<Module | undefined>((outer, inner) => moduleIn(tree, outer?.folder, inner), packageAt(tree, root));
    const isWrapper = module && dots === 0 && names.length === 1 && !module.folder && tree.once(wrapsItsNamesake, module.target);
    return module && !isWrapper ? [{ ...module, root }] : [];
  });
}

/** The names that a module gives values of its own, such as its functions and what it imports from other modules. */
function namesBoundIn(file: string, tree: Tree, seen = new Set<string>()): Set<string> {
  const definitions = codeOf(tree.textOf(file)).matchAll(/^(?:(?:async def|def|class)\s+(\w+)|(\w+)[ \t]*(?::[^=\n]+)?=)/gm);
  const names = new Set([...definitions].map(([, defined, assigned]) => defined ?? assigned ?? ''));
  seen.add(file);
  for (const { from, items } of tree.once(importsAt, file)) {
    const source = from && modulesNamed(from.name, file, tree)[0]?.target;
    for (const { name, alias = name } of items) {
      if (name === '*' && source !== undefined && !seen.has(source))
        for (const starred of starredFrom(source, tree, seen)) names.add(starred);
      else if (source !== file || alias !== name) names.add(alias);
    }
  }
  return names;
}

function starredFrom(file: string, tree: Tree, seen: Set<string>): string[] {
  const listed = /^__all__[^=\n]*=\s*[[(]([^\])]*)/m.exec(tree.textOf(file))?.[1]?.match(/\w+/g);
  return [...namesBoundIn(file, tree, seen)].filter((name) => listed?.includes(name) ?? true);
}

/** The module that a package holds under a name. After `from .cart import cart` in its `__init__.py`, that name means no module. */
export function submoduleOf(outer: Module, name: string, tree: Tree): Module | undefined {
  const module = moduleIn(tree, outer.folder, name);
  return module && (outer.target === outer.folder || !tree.once(namesBoundIn, outer.target).has(name)) ? module : undefined;
}
