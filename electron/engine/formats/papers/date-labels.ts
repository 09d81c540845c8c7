/** What the words before a date say about it, in the languages whose months are known. All are matched in lower case without accents. */
import { plainLetters } from '#shared/plan/names';

const folded = (text: string): string => plainLetters(text).replace(/ł/g, 'l').replace(/ı/g, 'i').replace(/[’`´]/g, "'");

const anyOf = (...lists: string[]): string => `(?:${lists.join(' ').split(' ').join('|')})`;

const DATE = anyOf('dated? datum fecha data dato дата tarihi?');
const PAPER = anyOf(
  'invoice bill billing statement receipt document letter credit.note quote quotation estimate report notice',
  'rechnungs? belegs? gutschrifts? angebots? briefs? dokumenten? quittungs? bescheids? auszugs? abrechnungs?',
  'facture facturation avoir devis releve recu factuur nota offerte factura recibo documento fattura ricevuta fatura',
  'faktur[ay]? kvitto счета? документа belge',
);
const ISSUE = anyOf(
  'issued? ausstellungs? ausgestellt emission emise? etablie? uitgifte emision expedicion emissione emissao',
  'wystawienia выставления составления duzenlen?me',
);
const OF = "(?:(?:of|de|la|du|van|der|des|del|della|di|da|do|the) |[dl]' ?)*";
const ON = anyOf('dated of on from vom am du le van del de el em z.dnia от');

/** "Invoice date", "Date de la facture", "Issued on", "Rechnung Nr. 12 vom". */
const OWN = new RegExp(
  `(?:^|[^\\p{L}])(?:(?:${PAPER}|${ISSUE})[ -]?${DATE}|${DATE} ${OF}(?:${PAPER}|${ISSUE})|${ISSUE}(?: ${ON})?)$|` +
    `^(?:\\p{L}+ )?${PAPER}(?: (?:n[or°º]?|number|nummer|numero|#|№)[.: ]*)? ?(?:\\S*\\d\\S* )?${ON}$`,
  'u',
);
const PLAIN = new RegExp(`(?:^|[\\d,;|/–-] ?)${DATE}$`, 'u');
const OTHER = new RegExp(
  anyOf(
    'due pay deliver ship order period expir valid until birth start end(?!\\p{L}) next last previous original service check arriv depart',
    'fallig zahl liefer leistung bestell auftrag zeitraum gultig geburt bis(?!\\p{L}) beginn letzte nachste',
    'echeance limite paiement reglement livraison commande prelev naissance prochain preceden',
    'verval betaal betalen lever geboorte venc pago pagamento entrega pedido scadenza consegna ordine',
    'forfall termin platnosci sprzedazy dostawy срок оплат vade odeme',
  ).replace('(?:', '(?<!\\p{L})(?:'),
  'u',
);
const ABOUT_A_DATE = new RegExp(`${DATE}(?!\\p{L})`, 'u');
/** "Leeds,", "Berlin, den", "Fait à Paris, le". A weekday fits too. */
const DATELINE = /^(?:\p{L}[\p{L} .'/-]{1,30},(?: (?:den|le|op|el|a|il|li|dnia|em|the))?|(?:fait )?a \p{L}[\p{L} '-]{1,30} le|le|den)$/u;

export const speaksOfDate = (text: string): boolean => ABOUT_A_DATE.test(folded(text));

export type DateLabel = 'own' | 'plain' | 'other' | 'dateline' | 'unknown';

export function kindOfLabel(text: string): DateLabel {
  const label = folded(text.slice(-80))
    .replace(/\([^)]*\)/g, '')
    .replace(/[\s:.#*_–-]+$/, '')
    .trim();
  // A label in two languages has them on either side of a slash.
  const halves = [label, ...label.split(/ ?\/ ?/)].map((half) => half.replace(/^.*: /, ''));
  const lastWords = label
    .replace(/^.*[\d:]/, '')
    .split(' ')
    .slice(-4)
    .join(' ');
  const isOther = OTHER.test(lastWords);
  if (!isOther && halves.some((half) => OWN.test(half))) return 'own';
  if (!isOther && halves.some((half) => PLAIN.test(half))) return 'plain';
  if (isOther || ABOUT_A_DATE.test(lastWords)) return 'other';
  return DATELINE.test(label) && label.split(' ').length <= 5 ? 'dateline' : 'unknown';
}

/** Words that are common on papers in languages that put the day first, and are not English. */
const DAY_FIRST_WORDS = new RegExp(
  `(?<!\\p{L})${anyOf(
    'datum \\p{L}+datum rechnung\\p{L}* und fur mwst betrag facture\\p{L}* tva montant pour vous votre echeance',
    'factuur\\p{L}* btw bedrag het voor totaal fecha factura importe iva fattura totale della fatura emissao',
    'faktur\\p{L}+ moms och wystawienia дата счет tarihi? kdv',
  )}(?!\\p{L})`,
  'gu',
);

export const isInDayFirstLanguage = (text: string): boolean => new Set(folded(text).match(DAY_FIRST_WORDS)).size >= 2;

/** Whether it names a value, as "Customer no." does, and so is unlikely to be one. */
export const soundsLikeLabel = (text: string): boolean =>
  /:$|^[^\d:]+: /.test(text) ||
  (!/\d/.test(text) &&
    /(?:date|datum|fecha|number|nummer|numero|\bn[or]\.?|n°|#|\bref\.?|reference|\bid)$|^(?:date|n°|numero) /.test(folded(text)));
