/** What a person calls each place in a document where a text may stand. */

export type Place = readonly [one: string, many?: string];

export const LINK: Place = ['a link’s address', 'links’ addresses'];
export const EMBEDDED: Place = ['an embedded file'];
/** Each is tried on `member element/element@attribute=value`, without prefixes. The first that fits names the place; null is not told. */
const PLACES: [RegExp, Place | null][] = [
  [
    /^\S*\.rels link@Target=|\/a@href=[a-z]+:|^(?:content|styles)\.xml \S*\/a@href=[^#]|(?:instrText|@instr)=\s*HYPERLINK\s+[^\s\\]|(?:\/f|@formula)=(?:of:=)?HYPERLINK\("[^"]/,
    LINK,
  ],
  [/^\S*\.rels external@Target=/, ['the address of a linked file', 'addresses of linked files']],
  [
    /^\S*\.rels |^\[Content_Types\]|^META-INF|^\S*(?:fontTable|webSettings|tableStyles|presProps|viewProps|calcChain)\.xml|^settings\.xml|^manifest\.rdf/,
    null,
  ],
  // Counts, and copies of names that are told elsewhere. Office writes them anew.
  [/^docProps\/app\.xml (?!\S*\/(?:Company|Manager|HyperlinkBase)=)/, null],
  [
    /\/(?:coreProperties|meta)\/(?:generator|created|modified|lastPrinted|revision|language|(?:\w+-)?date|editing-\w+)=|\/c\/v=|\/x@v=|=_GoBack$|=_xlnm\./,
    null,
  ],
  [/\/(?:sheet@name|spreadsheet\/table@name)=/, ['a sheet’s name', 'sheets’ names']],
  [/^(?:docProps\/\S*|meta\.xml|\S*\.opf) \S*\/(?:creator|initial-creator|lastModifiedBy)=/, ['the author']],
  [/^(?:docProps\/\S*|meta\.xml|\S*\.opf) \S*\/title=/, ['the title']],
  [/^(?:docProps\/\S*|meta\.xml|customXml\/item\d*\.xml|\S*\.opf) [^@=]*=|\/(?:property@name|docVar@val)=/, ['a property', 'properties']],
  [
    /(?:@author|\/author|\/cmAuthor@name|@displayName(?<=person@displayName)|@userId|\/creator)=/,
    ['a reviewer’s name', 'reviewers’ names'],
  ],
  [/\/(?:f|formula|\w+Formula|definedName|table-cell@formula|\w[\w-]*@expression)=/, ['a formula', 'formulas']],
  [/\/(?:text-result\/v|table-cell@string-value)=|\/table-cell\/p=/, ['a value that a cell shows', 'values that cells show']],
  [/\/number\/v=/, ['a number', 'numbers']],
  [/\/(?:formula[12]|(?:dataValidation|content-validation)@(?:prompt|error|condition)\w*)=/, ['a validation', 'validations']],
  [/\/(?:definedName|table|named-range)@(?:name|displayName)=/, ['a name of a range or table', 'names of ranges or tables']],
  [/\/bookmark[\w-]*@name=/, ['a bookmark’s name', 'bookmarks’ names']],
  [
    /\/(?:user-field-\w+|variable-\w+|placeholder|sender-[\w-]+|p\/(?:date|title|subject|user-defined))(?:@string-value)?=/,
    ['a field', 'fields'],
  ],
  [/\/absPath@url=/, ['the path that it was saved under']],
  [/\/(?:instrText|fldSimple@instr)=/, ['a field’s code', 'fields’ codes']],
  [/\/(?:delText|delInstrText)=|\/deletion\/\w+=/, ['a deleted revision', 'deleted revisions']],
  [/@(?:descr|alt|title|tooltip)=|\/(?:desc|frame\/title)=/, ['a description of a picture or link', 'descriptions of pictures or links']],
  [/\/(?:cNvPr|docPr)@name=/, ['an object’s name', 'objects’ names']],
  [/\/(?:listItem|listEntry|alias|tag|default)@(?:displayText|value|val)=/, ['a form’s control', 'forms’ controls']],
  [/\/numFmt@formatCode=.*"/, ['a number format', 'number formats']],
  [/^xl\/sharedStrings\.xml \S*\/t=/, ['a text that no cell shows', 'texts that no cell shows']],
  [/^xl\/pivot\S* \S*(?:@v|@name|@n|Caption)=|\/data-pilot-[\w-]+@(?:display-)?name=/, ['a pivot table']],
  [/^xl\/slicer\S* \S*(?:[nN]ame|@caption)=/, ['a slicer']],
  [/\/(?:filter|customFilter)@val=|\/filter-(?:condition|set-item)@value=/, ['a filter', 'filters']],
  [/^\S*\/charts\/\S* \S*\/v=/, ['a chart']],
  [/^ppt\/(?:slideMasters|slideLayouts|notesMasters)\S* \S*\/t=/, ['a master’s prompt', 'masters’ prompts']],
];
/** Attributes and elements that hold formatting, or tie the parts together. */
const MACHINERY =
  /@(?:xmlns\S*|Ignorable|Requires|uri|\w*[iI]d|\w*[rR]ef|r|spans|style|class|gfxdata|path|formatCode|mods|d|type|\w*(?:[cC]olor2?|Cell|Mode|Tint|Shade|[cC]har)|codeName|appName|wrapText|[\w-]*(?:(?:style|page|layout)-name|address|[fF]ont[\w-]*))=|\/(?:\w*[fF]onts?\w*|font-face|latin|ea|cs|sym|lsdException|\w*[sS]tyle\w*|basedOn|next|link|lang|\w*Lang|name|compatSetting|formatCode|\w*Scheme|shapetype|f|feature|tblLook|lvlText|layer|gradient|marker|[\w-]*-(?:properties|style[\w-]*|layout|geometry)|sequence-decl)@|\/(?:formatCode|binary-data|style|script|align|(?:odd|even|first)(?:Header|Footer))=/;
/** A number, a measure, a code or a schema's address. */
const MACHINE_VALUE =
  /^(?:[-+\d.,:; %]*(?:pt|cm|mm|in|px)?|#?[\dA-F]{6,8}|\{?[\dA-F-]{36}\}?|True|False|\d{4}-\d\d-\d\dT[\d:.]+Z?|Office Theme|(?:https?:\/\/(?:schemas\.|www\.w3\.org|purl\.|docs\.oasis-open|openoffice\.org)|urn:).*)$/;
/** Most attributes hold one of a few fixed words, such as `center`. */
const KEYWORD = /@(?!\w*(?:[nN]ame|[tT]ext|[lL]abel|[cC]aption|string)=)[^=]*=[a-z][a-zA-Z\d-]*$/;

/** Gives the place of each value in one member, or null for one that nobody typed. A sheet has millions of values on a few paths. */
export function placesIn(member: string): (path: string, value: string) => Place | null {
  const known = new Map<string, { named: Place | null | undefined; isMachinery: boolean }>();
  return (path, value) => {
    const key = `${member} ${path}=${/href|instr|numFmt|@name/.test(path) || value.includes('HYPERLINK') ? value : ''}`;
    const facts = known.get(key) ?? { named: PLACES.find(([pattern]) => pattern.test(key))?.[1], isMachinery: MACHINERY.test(`${path}=`) };
    known.set(key, facts);
    if (facts.named !== undefined) return facts.named;
    const isAddress = /^(?:https?|mailto):/.test(value) && !path.includes('@xmlns');
    return (facts.isMachinery && !isAddress) || MACHINE_VALUE.test(value) || KEYWORD.test(`${path}=${value}`) ? null : [member];
  };
}
