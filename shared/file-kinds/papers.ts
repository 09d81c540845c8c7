import { documentKindOf, newerFormatOf } from './documents';

/** A paper is a file that can be named by what it says. */
export function paperKindOf(name: string): 'pdf' | 'mail' | 'office' | undefined {
  if (/\.pdf$/i.test(name)) return 'pdf';
  if (/\.eml$/i.test(name)) return 'mail';
  return (documentKindOf(name) ?? newerFormatOf(name)) ? 'office' : undefined;
}
