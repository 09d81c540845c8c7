/** The little that a search for paths must know of a file's language. A file of any other name is read as prose. */
import type { CueName } from './cues';

export interface Language {
  /**
   * Where a path is at work. In `build`, `shell` and `data` that is anywhere outside comments, in `code` and `markup` only in strings,
   * and in `prose` only after a cue. `history` tells of the past, and is often right to use an old name.
   */
  family: 'build' | 'shell' | 'data' | 'code' | 'markup' | 'prose' | 'history';
  /** Matches comments and code samples, in its first group, and strings. */
  lexer: RegExp | null;
  cues: readonly CueName[];
  /** A backslash stands between folders. */
  backslashes?: true;
}

const NOTHING = /(?!)/;
const DOUBLE = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/;
const QUOTES = new RegExp(`${DOUBLE.source}|${DOUBLE.source.replaceAll('"', "'")}`);
const BACKTICKS = /`[^`\\]*(?:\\[^][^`\\]*)*`/;
const SLASHES = /(?<![:\\])\/\/.*|\/\*[^]*?\*\//;
const HASH = /(?<!\S)#.*/;
const TAGS = /<!--[^]*?-->|\{#\s[^]*?#\}|<(?:pre|code)\b[^]*?<\/(?:pre|code)>|(?<!\S)(?:\/\/.*|\/\*[^]*?\*\/)/;
const FENCES = /^[ \t]*(?<fence>`{3,}|~{3,})(?![`~{])[^]*?^[ \t]*\k<fence>|(?<!\{doc\}|`)`[^`\n]+`|<!--[^]*?-->/;
/** An indented block after `::` or a directive for code, a literal, or a comment. */
const RST_SAMPLES =
  /^(?<indent> *)(?:\.\. (?:code(?:-block)?|sourcecode)::.*|(?! |\.\. ).*::|\.\. (?!.*::|[_[]).*)\r?\n(?:\k<indent> +.*\r?\n|\r?\n)*|``[^`]+``/;

const either = (patterns: RegExp[]): string => patterns.map(({ source }) => source).join('|');
const lexer = (comments: RegExp[], strings = [QUOTES]): RegExp => new RegExp(`(${either(comments)})|(?:${either(strings)})`, 'gm');
const language = (family: Language['family'], lexed: RegExp | null, ...cues: CueName[]): Language => ({ family, lexer: lexed, cues });

const HASHED = lexer([HASH]);
const C_LIKE = lexer([SLASHES]);
const SCRIPT = lexer([SLASHES], [QUOTES, BACKTICKS]);
const PROSE = language('prose', null);

/** The first that fits counts. Null is for what a program writes anew. */
const LANGUAGES: [RegExp, Language | null][] = [
  [/\.(?:map|min\.js|min\.css|pot?|lock|log|patch|diff|tsbuildinfo)$|^(?:package-lock\.json|pnpm-lock\.yaml)$/i, null],
  [
    /^(?:change(?:s|log)|history|news|release[-_ ]?notes|releases)(?:[-_.][\d.x]+)?(?:\.(?:md|rst|txt|adoc|old))?$/i,
    language('history', null),
  ],
  [/^CMakeLists\.txt$|\.cmake(?:\.in)?$/, language('build', HASHED, 'cmakeModule', 'folder')],
  [
    /^(?:GNU|BSD)?makefile|^(?:Kbuild|meson\.build|BUILD|SCons\w+)$|\.(?:mk|mak|make|am|bazel|bzl|gypi?|gni?|ninja|pr[oi])$/i,
    language('build', HASHED, 'folder'),
  ],
  [/\.(?:ac|m4)$/, language('build', lexer([HASH, /\bdnl\b.*/]), 'folder')],
  [/\.(?:bat|cmd|ps1|sln|iss|nsi)$/i, { ...language('shell', lexer([HASH, /^\s*(?:rem|REM|::|;).*/]), 'folder'), backslashes: true }],
  [/\.(?:\w+proj|props|targets|filters)$/i, { ...language('build', lexer([/<!--[^]*?-->/])), backslashes: true }],
  [
    /\.(?:sh|bash|zsh|ksh|fish|bats)$|^(?:Dockerfile|Containerfile|Procfile|[jJ]ustfile|MANIFEST\.in|Kconfig)/,
    language('shell', HASHED, 'pythonDocs', 'folder'),
  ],
  [/^(?:sidebars?\.\w+|_toc\.yml)$/, language('data', lexer([SLASHES, HASH]), 'scriptImport', 'sidebar')],
  [/\.(?:json[c5]?|webmanifest|code-workspace)$|^\.\w+rc$/i, language('data', C_LIKE, 'folder')],
  [
    /\.(?:ya?ml|toml|ini|cfg|conf|properties|env|service|desktop|cabal|nix|tf)$|^(?:\.(?:\w+ignore|git\w+|env.*)|CODEOWNERS|Doxyfile.*)$/i,
    language('data', lexer([HASH, /^;.*/]), 'pythonDocs', 'folder'),
  ],
  [/\.rockspec$/, language('data', lexer([/--.*/, /\[\[[^]*?\]\]/]))],
  [
    /\.(?:[ch](?:pp|xx|\+\+)?|cc|hh|mm?|cuh?|inl|inc|ipp|tpp|ino|s|asm|dtsi?|rc|glsl|[yl])(?:\.in)?$/i,
    language('code', C_LIKE, 'include', 'systemInclude'),
  ],
  [/\.[cm]?[jt]sx?$/i, language('code', SCRIPT, 'scriptImport', 'template', 'opened')],
  [/\.(?:css|s[ac]ss|less|styl)$/i, language('code', C_LIKE, 'styleImport')],
  [/\.py[iwx]?$/, language('code', lexer([/#.*/, /"""[^]*?"""|'''[^]*?'''/]), 'pythonImport', 'document', 'template', 'opened')],
  [
    /\.(?:rb|rake|gemspec|ru)$|^(?:Rake|Gem)file$/,
    language('code', lexer([HASH, /^=begin[^]*?^=end/]), 'rubyRelative', 'rubyRequire', 'template', 'opened'),
  ],
  [/\.lua$/, language('code', lexer([/--\[=*\[[^]*?\]=*\]|--.*/]), 'luaRequire', 'opened')],
  [/\.(?:php|phtml)$/, language('code', lexer([SLASHES, HASH]), 'phpRequire', 'phpNamespace', 'ownClass', 'template', 'opened')],
  [/\.(?:p[lm]|t)$/, language('code', lexer([HASH, /^=\w[^]*?^=cut/]), 'perlModule', 'opened')],
  [/\.rs$/, language('code', lexer([SLASHES], [DOUBLE]), 'rustModule', 'opened')],
  [/\.java$/, language('code', C_LIKE, 'javaPackage', 'ownClass', 'opened')],
  [/\.(?:kts?|scala|groovy|gradle)$/, language('code', C_LIKE, 'javaPackage', 'opened')],
  [/\.(?:go|cs|swift|dart|zig|proto|qml|typ|sol)$|^go\.mod$/, language('code', SCRIPT, 'opened')],
  [/\.(?:r|jl|exs?|tcl|nim|coffee|gd)$/i, language('code', HASHED, 'opened')],
  [
    /\.(?:x?html?|vue|svelte|astro|svg|njk|liquid|hbs|handlebars|mustache|ejs|erb|twig|j2|jinja2?|pug|jade|tmpl|tpl|gohtml)$/i,
    language('markup', lexer([TAGS]), 'scriptImport', 'styleImport', 'template'),
  ],
  [/\.(?:xml|xsl|xslt|xsd|qrc|plist|ui|opf|ncx|xaml|resx|dita|ditamap)$/i, language('markup', lexer([/<!--[^]*?-->/]))],
  [
    /\.(?:tex|sty|cls|ltx)$/i,
    language(
      'prose',
      lexer([/(?<!\\)%.*|\\begin\{(?:verbatim|lstlisting|minted)\}[^]*?\\end\{|\\verb\|.*?\|/], [NOTHING]),
      'tex',
      'texPicture',
      'texFolder',
    ),
  ],
  [
    /\.(?:rst|rest|txt)$/i,
    language('prose', lexer([RST_SAMPLES], [NOTHING]), 'directive', 'document', 'hyperlink', 'pythonDocs', 'toctree'),
  ],
  [
    /\.(?:md|markdown|mdown|mdx|qmd|rmd|adoc)$/i,
    language('prose', lexer([FENCES], [NOTHING]), 'wiki', 'link', 'pageImport', 'template', 'snippet', 'document', 'pythonDocs', 'toctree'),
  ],
];

const BY_INTERPRETER: [RegExp, string][] = [
  [/^#!.*python/, '.py'],
  [/^#!.*node/, '.js'],
  [/^#!.*ruby/, '.rb'],
  [/^#!.*perl/, '.pl'],
  [/^#!.*lua/, '.lua'],
  [/^#!.*php/, '.php'],
  [/^#!.*make/, '.mk'],
  [/^#!/, '.sh'],
];

/** The name that says a file's language: for a script without an extension, one with the extension that it would have. */
export const tellingName = (name: string, text: string): string =>
  name.includes('.') ? name : name + (BY_INTERPRETER.find(([line]) => line.test(text.slice(0, 80)))?.[1] ?? '');

export function languageOf(name: string): Language | null {
  const found = LANGUAGES.find(([names]) => names.test(name));
  return found ? found[1] : PROSE;
}
