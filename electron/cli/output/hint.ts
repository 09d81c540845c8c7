import type { Hint } from '#shared/warnings/hints';

function wayOut({ code, mended }: Hint): string {
  switch (code) {
    case 'try-wildcard':
      return 'Add --wildcard.';
    case 'try-regex':
      return 'wholeFile' in mended && mended.wholeFile ? 'Add --regex and --whole-file.' : 'Add --regex.';
    case 'try-plain':
      return 'Leave out --regex.';
    case 'try-whole-file':
      return 'Add --whole-file.';
    case 'try-extension':
      return 'Use --part name.';
    case 'try-loose':
      return 'Add --loose.';
    case 'try-any-case':
      return mended.kind === 'script' ? 'To ignore case, add the flag I, as in s/a/b/I.' : 'Add --ignore-case.';
  }
}

export const hintNote = (hint: Hint): Pick<Hint, 'path' | 'code' | 'message'> => ({
  path: hint.path,
  code: hint.code,
  message: `${hint.message} ${wayOut(hint)}`,
});
