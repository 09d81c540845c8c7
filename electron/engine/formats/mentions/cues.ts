/** Words that say that a file's name comes next. Without one, a bare word is never taken for a file. */

export interface Cue {
  /** Matches the line up to the name. */
  before: RegExp;
  /** Matches the line from the name's end on. */
  after?: RegExp;
  /** Extensions that the name may leave out, in place of its language's. */
  omits?: readonly string[];
  /** The names of the folders in which it is looked for first. */
  roots?: RegExp;
  /**
   * `own` looks beside the file only. `roots` is a search path, on which a single word is more often a library than the file next
   * door. `any` also takes a single word from anywhere.
   */
  looks?: 'own' | 'roots' | 'any';
  /** What stands between its names, if not a slash. */
  separator?: string;
  /** To mend it takes more than a new spelling, so it is only told. */
  onlyTold?: true;
}

export const extensions = (list: string): string[] => list.split(' ').map((extension) => `.${extension}`);

export const PAGES = extensions('md mdx rst markdown ipynb adoc');
export const SCRIPTS = extensions('js jsx ts tsx mjs cjs mts cts d.ts vue svelte coffee');
const TEMPLATES = extensions('html njk liquid hbs handlebars mustache ejs pug jade twig erb html.erb html.haml html.slim blade.php');
const LOAD_PATH = /^(?:lib|src|lua|test|spec|ext)$/;

export const CUES = {
  include: { before: /^\s*(?:#\s*(?:include(?:_next)?|import|embed)|[.%]inc(?:lude|bin))\s*"$/, omits: [] },
  systemInclude: { before: /^\s*#\s*(?:include(?:_next)?|import)\s*<$/, omits: [], roots: /^(?:include|inc)$/ },
  scriptImport: {
    before: /(?:\b(?:from|import)\s*|\b(?:import|require|resolve|mock)\(\s*)['"`]$/,
    omits: [...SCRIPTS, '.json'],
  },
  pageImport: { before: /^(?:import|export)\b[^'"]*['"]$|\{require\(['"]$/, omits: [...SCRIPTS, '.json'] },
  styleImport: {
    before: /@(?:import|use|forward|require)\s+(?:\(\w+\)\s*)?['"]$|\burl\(\s*['"]?$/,
    omits: extensions('scss sass less styl css'),
  },
  rubyRelative: { before: /\brequire_relative[\s(]*['"]$/, omits: ['.rb'], looks: 'own' },
  rubyRequire: { before: /\b(?:require|load|autoload[\s(]*:\w+,)[\s(]*['"]$/, omits: ['.rb'], roots: LOAD_PATH, looks: 'roots' },
  luaRequire: { before: /\brequire[\s(,]*(?:['"]|\[\[)$/, omits: ['.lua'], roots: LOAD_PATH, looks: 'roots', separator: '.' },
  pythonImport: { before: /^\s*(?:>>> )?(?:from|import)\s+$/, omits: ['.py'], roots: LOAD_PATH, looks: 'roots', separator: '.' },
  pythonDocs: {
    before: /(?:\.\. (?:py:)?(?:auto\w+|(?:current)?module)::|^:::|\bpython[\d.]* -m)\s+$/,
    omits: ['.py'],
    roots: LOAD_PATH,
    looks: 'roots',
    separator: '.',
  },
  phpRequire: { before: /\b(?:require|include)(?:_once)?\b[^;]*['"]$/, omits: [] },
  template: {
    before:
      /(?:\{%-?\s*(?:extends|include\w*|import|from|embed|use|render|link)\s+|\{\{[-~]?\s*(?:#?>|#include|partial\w*|template|[<%]\s*(?:rel)?ref)\s*|(?:\b(?:render\w*|get_template|partial:|view)|[@ ](?:include|extends))[\s(]+(?:request,\s*)?(?=['"])|\b(?:layout|template(?:_name)?)['"]?\s*[:=]\s*|^\s*(?:include|extends)\s+)['"]?$/,
    after: /^(?:['":]|\s*(?:[-~>]?[%}]\}|$)|\s+\w+=)/,
    omits: TEMPLATES,
    roots: /^_?(?:templates|views|includes|layouts|partials)$/,
  },
  snippet: { before: /^\s*(?:--8<--\s+"|<<<\s+|include::|image::?)$|^\s*(?:`{3,}|:{3,})\{(?:\w*include|image|figure)\}\s+$/, omits: [] },
  tex: {
    before:
      /\\(?:input|include|subfile|bibliography(?:style)?|addbibresource|usepackage|RequirePackage|documentclass|lstinputlisting|verbatiminput|includeonly)(?:\[[^\]]*\])?\{(?:[^{}]*,\s*)?$/,
    after: /^\s*[,}]/,
    omits: extensions('tex bib sty cls bst'),
  },
  texPicture: {
    before: /\\include(?:graphics|svg|pdf)\*?(?:<[^>]*>)?(?:\[[^\]]*\])*\{$|^[^[]*\]\{$/,
    after: /^\}/,
    omits: extensions('pdf png jpg jpeg eps svg'),
    looks: 'any',
  },
  directive: {
    before: /^\s*\.\. (?:\|[^|]+\| )?(?:image|figure|\w*include|graphviz)::\s+$|^\s+:(?:file|diff):\s+$|:download:`(?:[^`<]*<)?$/,
    omits: [],
  },
  document: { before: /(?::doc:|\{doc\})`(?:[^`<]*<)?$|^(?:master|root)_doc\s*=\s*['"]$/, after: /^[`>'"]/, omits: [...PAGES, '.txt'] },
  hyperlink: { before: /(?<!:)`[^`<]*\s<$|^\.\. _[^:]+:\s+$/, after: /^(?:[>#]|\s*$)/, omits: [] },
  /** It is known by the block in which it stands. */
  toctree: { before: /^\s*(?:[^<]*<)?$/, after: /^(?:>|\s*$)/, omits: [...PAGES, '.txt'] },
  sidebar: { before: /(?:^\s*(?:- )?|[[,]\s*|\b(?:id|file|root)['"]?:\s*)['"]?$/, after: /^(?:['"]|\s*$)/, omits: PAGES, roots: /^docs$/ },
  wiki: { before: /\[\[$/, after: /^(?:\]\]|\\?[|#^])/, omits: ['.md'], looks: 'any' },
  texFolder: { before: /\\graphicspath\s*\{.*\{$|\\graphicspath\s*\{\s*\{$/, omits: [] },
  link: { before: /\]\(<?$|^\s*\[[^\]]+\]:\s*$/, omits: PAGES },
  cmakeModule: { before: /\binclude\s*\(\s*$/i, omits: ['.cmake'], looks: 'any' },
  opened: { before: /(?:\b(?:join|resolve|Path|open|read\w*|dofile|loadfile|expand_path|include_\w+!)\(|__DIR__|__file__)[^;]*['"]$/ },
  folder: {
    before:
      /(?:(?:dirs?|director(?:y|ies)|folders?|paths?|roots?|include|exclude|files|packages|workspaces|members)['"]?\s*(?:[+:?]?=|[:(])[^:=]*(?<!target_\w+\(\s*)|\b(?:cd|pushd|graft|prune|recursive-include)\s+['"]?|\s-C\s*|-I\s*)$/i,
    omits: [],
  },
  rustModule: { before: /^\s*(?:pub(?:\([^)]*\))?\s+)?mod\s+$/, after: /^;/, omits: ['.rs'], onlyTold: true },
  javaPackage: {
    before: /^\s*(?:package|import(?:\s+static)?)\s+$/,
    omits: extensions('java kt scala groovy'),
    separator: '.',
    onlyTold: true,
  },
  phpNamespace: { before: /^\s*(?:namespace|use)\s+\\?$/, omits: ['.php'], separator: '\\', onlyTold: true },
  perlModule: {
    before: /^\s*(?:package|use|require)\s+$/,
    omits: ['.pm'],
    roots: LOAD_PATH,
    looks: 'roots',
    separator: '::',
    onlyTold: true,
  },
  /** A class that must be named as its file is. */
  ownClass: {
    before: /^(?:(?:public|final|abstract|sealed|readonly)\s+)*(?:class|interface|enum|record|trait)\s+$/,
    omits: extensions('java php'),
    looks: 'own',
    onlyTold: true,
  },
} satisfies Record<string, Cue>;

export type CueName = keyof typeof CUES;
