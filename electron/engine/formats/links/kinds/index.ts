import type { FindReferences } from '../reference';

interface LinkKind {
  names: RegExp;
  /** A text without this has no reference, and is not parsed. */
  sign: RegExp;
  /** Its reader's time grows only with the text's length, so it need not be stopped by the clock. */
  isLinear?: true;
  load: () => Promise<{ findReferences: FindReferences }>;
}

/** The kinds of file that hold links. A symbolic link is known by what it is, not by its name. */
const KINDS: LinkKind[] = [
  {
    names: /\.(?:md|markdown|mdown|mdx)$/i,
    sign: /\]\(|\]:|\[\[|<[a-z]|^(?:import|export) /im,
    isLinear: true,
    load: () => import('./markdown'),
  },
  {
    names: /\.(?:html?|xhtml|svg|vue|svelte|astro)$/i,
    sign: /href|src|poster|data|url\(|import|require|@use|['"`]\./i,
    load: () => import('./html'),
  },
  { names: /\.css$/i, sign: /url\(|@import|image-set\(/i, load: () => import('./css') },
  {
    names: /\.[cm]?[jt]sx?$/i,
    sign: /['"`]\.\.?[/'"`]|\b(?:from|import|require|mock)[\s(]*['"`]|<reference|import\.meta\.url/,
    load: () => import('./script'),
  },
  { names: /\.(?:s[ac]ss|less)$/i, sign: /url\(|@(?:import|use|forward)|image-set\(/i, load: () => import('./sass') },
  { names: /^(?:[jt]sconfig(?:\..+)?|package)\.json$/, sign: /"/, load: () => import('./settings') },
  { names: /\.py[iwx]?$/i, sign: /\bimport\b|__all__/, load: () => import('./python') },
  { names: /\.(?:ipynb|canvas)$/i, sign: /"(?:cells|nodes)"/, isLinear: true, load: () => import('./notebook') },
  { names: /\.m3u8?$/i, sign: /\S/, load: () => import('./m3u') },
  { names: /\.cue$/i, sign: /FILE/i, load: () => import('./cue') },
];

export const linkKindOf = (name: string): LinkKind | undefined => KINDS.find(({ names }) => names.test(name));
