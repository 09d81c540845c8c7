import { counted } from '../format';

/** Archives whose text Rebatch reads, and what people call them. Templates and files with macros hold their text alike. */
const DOCUMENTS = {
  word: { label: 'Word', extensions: ['docx', 'docm', 'dotx', 'dotm'] },
  excel: { label: 'Excel', extensions: ['xlsx', 'xlsm', 'xltx', 'xltm'] },
  powerPoint: { label: 'PowerPoint', extensions: ['pptx', 'pptm', 'ppsx', 'potx'] },
  openDocument: { label: 'OpenDocument', extensions: ['odt', 'ods', 'odp', 'ott', 'ots', 'otp'] },
  epub: { label: 'EPUB', extensions: ['epub'] },
};
/** Ends a warning of what is left in a document, where the option `linkTargets` would change some of it. */
export const LINKS_LEFT = 'Links keep their addresses unless you ask.';
export const leavesLinks = (note: { message: string } | null | undefined): boolean => note?.message.endsWith(LINKS_LEFT) ?? false;
export const describeLinksLeft = (documents: number): string =>
  `Links’ addresses match in ${counted(documents, 'document')}, and stay as they are.`;

export type DocumentKind = keyof typeof DOCUMENTS;

const KINDS = new Map(
  Object.entries(DOCUMENTS).flatMap(([kind, { extensions }]) => extensions.map((ext) => [ext, kind as DocumentKind] as const)),
);
/** Formats that are no archives of XML, and what to save each as. */
const OLD_FORMATS = new Map(Object.entries({ doc: 'docx', dot: 'dotx', xls: 'xlsx', xlsb: 'xlsx', ppt: 'pptx', pps: 'ppsx' }));

const extensionOf = (name: string): string => /\.(\w{3,4})$/.exec(name)?.[1]?.toLowerCase() ?? '';

export const documentKindOf = (name: string): DocumentKind | undefined => KINDS.get(extensionOf(name));

export const newerFormatOf = (name: string): string | undefined => OLD_FORMATS.get(extensionOf(name));

/** The files that an office program keeps beside a document while it has it open. Word drops up to two letters of a long name. */
export function lockNamesOf(name: string): string[] {
  const dropped = documentKindOf(name) === 'word' || /\.odt$/i.test(name) ? Math.min(2, Math.max(0, name.lastIndexOf('.') - 6)) : 0;
  return [...new Set([`~$${name}`, `~$${name.slice(dropped)}`, `.~lock.${name}#`])];
}

export type DocumentCounts = Partial<Record<DocumentKind, number>>;

/** "12 Word files were not searched.", or null if there are none. */
export function describeUnsearched(counts: DocumentCounts): string | null {
  const [kind, ...others] = Object.keys(counts) as DocumentKind[];
  if (!kind) return null;
  const total = Object.values(counts).reduce((sum, count) => sum + count);
  const noun = others.length > 0 ? 'document' : `${DOCUMENTS[kind].label} file`;
  return `${counted(total, `${noun} was`, `${noun}s were`)} not searched.`;
}

/** Where documents were passed over or could not be read, nobody can say that nothing matches. */
export const hasUnsearchedDocuments = (status: { unsearched: DocumentCounts; skippedFor: { document?: number } } | null): boolean =>
  status !== null && (Object.keys(status.unsearched).length > 0 || status.skippedFor.document !== undefined);
