/** Just enough of each language's spelling to tell a word of it from another language's word in the wrong encoding. */

export interface Language {
  /** Fits a word in lower case that has only its letters. */
  alphabet: RegExp;
  /** What its words never hold. */
  never: RegExp;
  /** What a word that only this language explains adds to the doubt, as few files are in it. */
  rarity: number;
}

const NOTHING = /(?!)/;
const latin = (letters: string, never = NOTHING, rarity = 0): Language => ({ alphabet: new RegExp(`^[a-z${letters}]+$`), never, rarity });
const script = (letters: string, never: RegExp): Language => ({ alphabet: new RegExp(`^[${letters}]+$`), never, rarity: 0 });

/** Clusters that give away a Slavic or Hungarian word. */
const EASTERN = 'sz|cz|rz|zd|zn|zk|zv|^[sz][bdkvw]|^[dtv][lnv]';
const western = (letters: string, never: string, rarity = 0): Language => latin(letters, new RegExp(`${never}|${EASTERN}`), rarity);

export const WESTERN = [
  // German, Swedish and Finnish; Danish and Norwegian
  latin('äöüßé', /^ß|[^aeiouyäöü]ß/),
  latin('åäöé', /å[åäö]/),
  latin(
    'æøåéóòô',
    /[æøå]{2}|(?:[aeioy]|.u)[æø]|ø[aiu]|[cz][æø]|[^s]cæ|sz|cz|rz|w|[æø].*[éóòô]|[éóòô].*[æø]|^[ptk]øe[^r]|^[ptk]øe..|.{3}[^drtnl]æ$/,
  ),
  // Dutch
  latin('éèëïöüó', /[^aeiou][ëï]|[^aeiou]è[aeiouk]|è[aeiouk]|^è|è$|[^aeiou]è[^r]/),
  // French
  western(
    'àâçéèêëîïôùûüœ',
    '[èê](?:$|[aeiouyéèjk])|è(?![^aeiouy]{1,2}u?e|s$)|iê|ê[^aeiouy]{2}[aouy]|^è[^rsv]|[^aeioué][ëï]|ç(?![aouâûô]|$)|à.|(?<!^o)ù|[kw].*[èêîûâ]|[èêîûâ].*[kw]|j[èê]c|.œ(?![uit]|ll|ni)|êp[nou]|êtl|û[fhjkvz]',
  ),
  // Spanish, Portuguese, Catalan and Italian
  western('áéíñóúü', 'ñ(?![aeiouáéíóú])|[^aeiouáéíóú]ñ'),
  western(
    'áàâãçéêíóôõúü',
    'õ(?!e)|ã(?![oes]|$)|ç(?![aouãõáâóôú])|.à|[kwy]|iê(?!n|$)|êt[^ie]|êp|ê[^aeiou]{2}$(?<!ns)|[^aeiouç]{2}ã$|.{3}[^mlçhnbdv]ã$',
  ),
  western('àçéèíïòóúü', '[kw]|(?<!n)y|è[aeo]|^è[^pxtr]|[^aeiou]ï|[àèéíòóú].*[àèéíòóú]|è.?[jv][^i]|è[^aeiou][aou]|[aou]è[^sn]|iè[^nr]'),
  western('àèéìòù', '[àèìòù].|[jkwxy]|[dmntvb]ì$(?<!(?:ed|rd|ld|nt|rt|on|in|un|rv|em|sm|ib)ì)'),
  // Icelandic, whose ð, ý and þ are Turkish ğ, ı and ş
  latin('áðéíóúýþæö', /^ð|[cqwz]|þ$|þ[^aeiouyáéíóúýæöjrv]/, 0.3),
];

export const CENTRAL = [
  // Polish, Czech and Slovak, Hungarian, Croatian and Slovene, Romanian, German
  latin('ąćęłńóśźż', /^[ąęń]|[ćńśź][aeiouyąęó]|[ąę][aeiouyąęó]|[aeouy][ąę]|[qvx]/),
  latin('áčďéěíňóřšťúůýž', /^[ěůý]|[^bdfmnptv]ě|[qw]/),
  latin('áäčďéíĺľňóôŕšťúýž', /^[ĺŕý]|[aeiouy][ĺŕ]|[ĺŕ](?:[aeiouy]|$)|[qw]/),
  latin('áéíóöőúüű'),
  latin('čćđšž', /[qwxy]/),
  latin('ăâîşţ', /[qwy]/),
  latin('äöüß'),
];

export const TURKISH = [latin('çğıöşüâîû\u0307', /^ğ|[qwx]/)];

export const BALTIC = [latin('ąčęėįšųūž', /[qwx]/, 0.2), latin('āčēģīķļņšūž', /[qwxy]/, 0.2), latin('äöõüšž', NOTHING, 0.2)];

export const CYRILLIC = [script('а-яёєіїґўђјљњћџѓќѕ', /^[ъыь].|[аеиоуыэюя][ьы]|[йъь]{2}|^[^аеёиоуыэюяєіїър]{4,}$/)];
export const GREEK = [script('ά-ώΐ', /ς.|.σ$|[άέήίόύώ].*[άέήίόύώ].*[άέήίόύώ]|^.{3,}[βγδζθκλμξπρτφχψ]$/)];
export const HEBREW = [script('\u05b0-\u05ea', /[ךםןףץ][א-ת]|..[כמנצ]$/)];
export const ARABIC = [script('\u0621-\u06d2', /[ةى][\u0621-\u064a]|^[\u064b-\u0652]|^[ةىؤئ]/)];
export const THAI = [script('\u0e01-\u0e4e', /^[\u0e30-\u0e3a\u0e47-\u0e4e]|[\u0e40-\u0e44](?![\u0e01-\u0e2e])/)];
