/** What a subtitle's name says of its language and its purpose. */
const PURPOSE = /^(?:forced|default|foreign|sdh|cc|hi|signs)$/i;
/** Such as `en`, `ger`, `pt-BR` or `es-419`. With one capital it is a word of the title. */
const CODE = /^([a-z]{2,3}|[A-Z]{2,3})(?:[-_](?:[A-Za-z]{2,4}|\d{3}))?$/;
/** Common among subtitles, but in no standard. */
const OTHER_CODES = /^(?:pob|chs|cht|jp|cn|gr|cz|dk|ua)$/i;
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];

let languages: { byCode: Intl.DisplayNames; names: Set<string> } | undefined;

function isLanguage(word: string): boolean {
  if (!languages) {
    const byCode = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
    const names = LETTERS.flatMap((first) => LETTERS.flatMap((second) => byCode.of(first + second)?.toLowerCase() ?? []));
    languages = { byCode, names: new Set(names) };
  }
  const code = CODE.exec(word)?.[1];
  return code ? OTHER_CODES.test(code) || languages.byCode.of(code) !== undefined : languages.names.has(word.toLowerCase());
}

/** The end of a stem such as `a.de.forced`, with its first dot. Empty where there is none. */
export function subtitleTags(stem: string): string {
  const parts = stem.split('.');
  let first = parts.length;
  while (first > 1 && (PURPOSE.test(parts[first - 1] ?? '') || isLanguage(parts[first - 1] ?? ''))) first--;
  return first === parts.length ? '' : `.${parts.slice(first).join('.')}`;
}

/** The same, but a language also counts after another sign, as in `2_English` or `a [eng]`. */
export function looseSubtitleTags(stem: string): string {
  const tags = subtitleTags(stem);
  const word = /(?:^|[_[(-] ?)([A-Za-z]+(?:-[A-Z]{2})?)[\])]?$/.exec(stem.slice(0, stem.length - tags.length))?.[1];
  const hasLanguage = tags.split('.').some((tag) => !PURPOSE.test(tag) && isLanguage(tag));
  return word && !hasLanguage && isLanguage(word) ? `.${word}${tags}` : tags;
}
