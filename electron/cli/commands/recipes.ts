import { AGE_FORMS, isAgeOrDate, parseSize, SIZE_FORMS } from '#shared/ages-and-sizes';
import { UserError } from '#shared/user-error';
import { parseShift } from '#shared/media/shift';
import { parseRecipe, type Recipe } from '#shared/recipe';
import { describeRule } from '#shared/rules/kinds/index';
import { storedRecipe } from '#shared/stored/index';
import { fs } from '../../engine/system/fs';
import { fullPath, native } from '../../engine/system/paths/paths';
import type { Flags } from '../call/flags';
import { refuseFlags, refuseOperands, type Call } from '../call/parse';
import { didYouMean } from '../call/suggest';
import { EXIT } from '../exit';
import { printJson } from '../output/json';
import { noteLine } from '../output/notes';
import { paint, printLines, sayLines } from '../output/terminal';
import { visible } from '../output/text';
import type { Session } from '../session';
import { readText } from './inputs';

/** Saved recipes come first, so that one can take a starter's place. */
async function namedRecipes({ engine }: Session): Promise<Recipe[]> {
  const [{ recipes, unreadable }, { starters, formerStarters }] = await Promise.all([engine.recipes({}), import('#shared/starters')]);
  sayLines(unreadable.map(({ file, reason }) => noteLine('warning', file, reason)));
  return [...recipes, ...formerStarters, ...starters.map(({ recipe }) => recipe)];
}

const loosely = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, ' ');

/** A file or `-`, else a saved recipe, else a starter. */
export async function findRecipe(session: Session, name: string, { encoding }: Flags): Promise<Recipe> {
  if (name === '-' || (fs.existsSync(native(name)) && !fs.statSync(native(name)).isDirectory())) {
    const text = await readText(session, name, encoding);
    try {
      return parseRecipe(text);
    } catch (error) {
      throw error instanceof UserError && name !== '-' ? new UserError(`${name}: ${error.message}`) : error;
    }
  }
  const known = await namedRecipes(session);
  const recipe = known.find((other) => other.name === name) ?? known.find((other) => loosely(other.name) === loosely(name));
  if (recipe) return recipe;
  const names = known.map((other) => other.name);
  throw new UserError(
    `"${name}" is neither a recipe file nor a recipe's name.${didYouMean(name, names) || ' "rebatch recipes" lists the names.'}`,
  );
}

function depthOf(text: string): number {
  if (!/^0*[1-9]\d{0,8}$/.test(text)) throw new UserError(`--depth takes a whole number from 1; not "${text}".`);
  return Number(text);
}

function ageOf(flags: Flags, name: 'older-than' | 'newer-than'): string | undefined {
  const text = flags[name];
  if (text !== undefined && !isAgeOrDate(text)) throw new UserError(`--${name} takes ${AGE_FORMS}; not "${text}".`);
  return text;
}

function sizeOf(flags: Flags, name: 'larger-than' | 'smaller-than'): number | undefined {
  const text = flags[name];
  const bytes = text === undefined ? undefined : parseSize(text);
  if (bytes === null) throw new UserError(`--${name} takes ${SIZE_FORMS}; not "${text}".`);
  return bytes;
}

/** A flag takes the place of the recipe's own setting, but `--exclude` and `--not-containing` add to it. */
export function withFlags(recipe: Recipe, flags: Flags): Recipe {
  const { filters, options } = recipe;
  if (flags.containing ?? flags['not-containing'])
    refuseFlags(flags, ['folders', 'only-folders'], 'does not go with choosing files by their text');
  if (flags.folders) refuseFlags(flags, ['only-folders'], 'does not go with --folders');
  if ((flags['on-conflict'] ?? 'number') !== 'number') refuseFlags(flags, ['clash', 'clash-first'], 'needs --on-conflict number');
  const numbersClashes = flags.clash !== undefined || flags['clash-first'];
  const out = flags.out === undefined ? options.out : fullPath(flags.out);
  if (out === null) refuseFlags(flags, ['move'], 'needs --out DIR, the folder to move the files to');
  return {
    ...recipe,
    filters: {
      include: flags.include ?? filters.include,
      exclude: [...filters.exclude, ...(flags.exclude ?? [])],
      containing: flags.containing ?? filters.containing,
      notContaining: [...filters.notContaining, ...(flags['not-containing'] ?? [])],
      depth: flags.depth === undefined ? filters.depth : depthOf(flags.depth),
      kinds: flags.folders ? 'both' : flags['only-folders'] ? 'folders' : filters.kinds,
      hidden: flags.hidden ?? filters.hidden,
      ignored: flags['no-ignore'] ?? filters.ignored,
      packages: flags.packages ?? filters.packages,
      download: flags.download ?? filters.download,
      olderThan: ageOf(flags, 'older-than') ?? filters.olderThan,
      newerThan: ageOf(flags, 'newer-than') ?? filters.newerThan,
      largerThan: sizeOf(flags, 'larger-than') ?? filters.largerThan,
      smallerThan: sizeOf(flags, 'smaller-than') ?? filters.smallerThan,
      duplicates: flags.duplicates ?? filters.duplicates,
    },
    options: {
      sort: flags.sort ?? options.sort,
      reverse: flags.reverse ?? options.reverse,
      sidecars: flags.sidecars ?? options.sidecars,
      companions: flags.companions ?? options.companions,
      shift: flags.shift?.map(parseShift) ?? options.shift,
      undated: flags.undated ?? options.undated,
      onConflict: flags['on-conflict'] ?? (numbersClashes ? 'number' : options.onConflict),
      clash: flags.clash ?? options.clash,
      clashFirst: flags['clash-first'] ?? options.clashFirst,
      continue: flags.continue ?? options.continue,
      out,
      // A folder named here gets copies unless the same call says otherwise, whatever the recipe did with its own.
      move: flags.move ?? (flags.out === undefined && options.move),
      keepModified: flags['keep-mtime'] ?? options.keepModified,
      setModified: flags['set-mtime'] ?? options.setModified,
      removeEmptied: flags['remove-emptied'] ?? options.removeEmptied,
      updateLinks: (flags['update-mentions'] ?? options.updateMentions) || (flags['update-links'] ?? options.updateLinks),
      updateMentions: flags['update-mentions'] ?? options.updateMentions,
      documents: flags.documents ?? flags['link-targets'] ?? options.documents,
      linkTargets: flags['link-targets'] ?? options.linkTargets,
      ocr: flags.ocr ?? options.ocr,
      encoding: flags.encoding ?? options.encoding,
    },
  };
}

export async function listRecipes(session: Session, call: Call): Promise<number> {
  refuseOperands(call);
  const recipes = await namedRecipes(session);
  const linesOf = ({ name, rules }: Recipe): string[] => [
    paint('bold', visible(name)),
    ...rules.map((rule) => `    ${visible(describeRule(rule))}`),
  ];
  await (call.flags.json ? printJson({ recipes: recipes.map(storedRecipe) }) : printLines(recipes.flatMap(linesOf)));
  return EXIT.done;
}
