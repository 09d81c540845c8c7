const HTML_NAME = /\.(?:s?html?|php|vue|svelte)$/i;
const XML_NAME = /\.(?:xml|xhtml|svg|rss|atom|xsd|xslt?|xaml|xlf|xliff|xmp|gpx|kml|opf|ncx|plist|resx|wsdl|config|props|\w+proj)$/i;

export const isNamedHtml = (path: string): boolean => HTML_NAME.test(path);

/** Not a template, from which a page is only made. */
export const isWholePage = (path: string): boolean => /\.s?html?$/i.test(path);

/** By its name; failing that, by an XML declaration. Anything else is read as HTML. */
export const isXml = (path: string, beginning: string): boolean =>
  !isNamedHtml(path) && (XML_NAME.test(path) || /^\s*<\?xml\s/.test(beginning));
