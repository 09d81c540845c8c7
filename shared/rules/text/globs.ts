import picomatch from 'picomatch/posix';

/** Cuts at commas, but not at those inside `{jpg,png}` or `[,;]`. In a typed list, `.doc` means `*.doc`. */
export function splitGlobs(list: string): string[] {
  return (list.match(/(?:\\.|\{[^{}]*\}|\[[^[\]]*\]|[^,])+/gs) ?? [])
    .map((glob) => glob.trim().replace(/^\.[a-z\d]+$/i, '*$&'))
    .filter((glob) => glob !== '');
}

/** Parentheses are common in names (`photo (1).jpg`) and stay plain unless they open an extended glob such as `+(a|b)`. */
const plainParentheses = (glob: string): string => (/[@+!]\(/.test(glob) ? glob : glob.replace(/(?<!\\)[()|]/g, '\\$&'));

/** The glob that takes this one path from the given folder, also as part of a typed list. */
export function globFor(path: string): string {
  const signs = /[@+!]\(/.test(path) ? /[\\*?[\]{},!+@()|]/g : /[\\*?[\]{},!+@]/g;
  return (path.includes('/') ? '' : '/') + path.replace(signs, '\\$&').replace(/^\s|\s$/g, '?');
}

function compileGlob(typed: string): (path: string) => boolean {
  const glob = typed.normalize().replace(/\/+$/, '');
  const body = plainParentheses(glob.replace(/^\.?\//, ''));
  if (body === '') return () => false;
  const { source } = picomatch.makeRe(body, { dot: true, nonegate: true });
  // With `s`, a name that holds a newline matches too.
  const pattern = new RegExp(source, 'is');
  return glob.includes('/') ? (path) => pattern.test(path) : (path) => pattern.test(path.slice(path.lastIndexOf('/') + 1));
}

/** Whether any glob matches. One without `/` matches the name at any depth. Case and the form of accents are ignored. */
export function compileGlobs(globs: readonly string[]): (relativePath: string) => boolean {
  const tests = globs.map(compileGlob);
  return (relativePath) => {
    const path = /[^\0-\u02ff]/.test(relativePath) ? relativePath.normalize() : relativePath;
    return tests.some((test) => test(path));
  };
}
