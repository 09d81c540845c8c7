/** Word processors swap a typed quote, hyphen or space for one that looks almost the same. A loose rule takes them for equal. */

/** The plain sign first. Each is one UTF-16 unit, so making a text plain moves nothing. */
const FORMS = ["'‘’‚‛ʼ′", '"“”„‟«»″', '-\u2010\u2011\u2012–—\u2212', ' \u00a0\u2002\u2003\u2007\u2009\u200a\u202f'];

const BY_SIGN = new Map(FORMS.flatMap((forms) => [...forms].map((sign) => [sign, forms] as const)));
const TYPOGRAPHIC = new RegExp(`[${FORMS.map((forms) => forms.slice(1)).join('')}]`, 'g');

/** All the forms of a sign, itself among them; undefined for any other character. */
export const formsOf = (character: string): string | undefined => BY_SIGN.get(character);

export const withPlainSigns = (text: string): string => text.replace(TYPOGRAPHIC, (sign) => formsOf(sign)?.[0] ?? sign);

/** The stretches of a text between such signs. */
export const betweenSigns = (text: string): string[] => withPlainSigns(text).split(/['" -]/);

export const hasLooseSigns = (text: string): boolean => betweenSigns(text).length > 1;
