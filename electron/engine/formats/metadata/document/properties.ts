import type { Facts } from '#shared/rules/core/types';
import type { ByteSource } from '../../../system/io/bytes';
import { Archive } from '../../zip/archive';
import { Region } from '../image/region';
import { cleanText } from '../values';
import { isPdf, Pdf } from './pdf';

/** Office's properties, OpenDocument's, and EPUB's. */
const PROPERTY_FILES = /^(?:docProps\/core\.xml|meta\.xml|.*\.opf)$/i;

/** All of these formats use the Dublin Core. In OpenDocument its creator is whoever saved last. */
async function dublinCore(xml: string): Promise<{ title?: string; author?: string }> {
  if (xml === '') return {};
  const { DomUtils, parseDocument } = await import('htmlparser2');
  const tree = parseDocument(xml, { xmlMode: true });
  const textOf = (name: string): string | undefined => {
    const [element] = DomUtils.getElementsByTagName(name, tree, true, 1);
    const [item = element] = element ? DomUtils.getElementsByTagName('rdf:li', element, true, 1) : [];
    return item && cleanText(DomUtils.textContent(item));
  };
  return { title: textOf('dc:title'), author: textOf('meta:initial-creator') ?? textOf('dc:creator') };
}

export async function readDocument(source: ByteSource): Promise<Facts> {
  const file = new Region(source);
  if (isPdf(file)) {
    const pdf = new Pdf(file);
    const [title, author] = [cleanText(pdf.info('/Title')), cleanText(pdf.info('/Author'))];
    const packet = title && author ? undefined : pdf.xmp();
    const core = await dublinCore(packet?.bytes(0, packet.size).toString() ?? '');
    return { 'doc.title': title ?? core.title, 'doc.author': author ?? core.author };
  }
  if (file.text(0, 2) !== 'PK') return {};
  const archive = new Archive(source);
  const member = archive.members.find(({ name }) => PROPERTY_FILES.test(name));
  const { title, author } = await dublinCore(member ? archive.read(member).toString() : '');
  return { 'doc.title': title, 'doc.author': author };
}
