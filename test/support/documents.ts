import { spawnSync } from 'node:child_process';
import { gzipSync, inflateRawSync } from 'node:zlib';

const numbers = (sizes, values) =>
  Buffer.concat(
    values.map((value, at) => {
      const bytes = Buffer.alloc(sizes[at]);
      bytes.writeUIntLE(value, 0, Math.min(6, sizes[at]));
      return bytes;
    }),
  );

/** A ZIP archive of `{ name: text }`. `streamed` puts the sizes after each member, and `wide` uses ZIP64 throughout. */
export function zipOf(members, { streamed = false, wide = false, claimedSize = null } = {}) {
  const [body, directory] = [[], []];
  let offset = 0;
  for (const [text, contents] of Object.entries(members)) {
    const [name, bytes] = [Buffer.from(text), Buffer.from(contents)];
    // Rebatch packs at this level, so an edited member can be compared byte for byte too.
    const gzip = gzipSync(bytes, { level: 3 });
    const method = text === 'mimetype' ? 0 : 8;
    const packed = method === 0 ? bytes : gzip.subarray(10, -8);
    const facts = [gzip.readUInt32LE(gzip.length - 8), packed.length, claimedSize ?? bytes.length];
    const listed = wide ? [facts[0], 0xffffffff, 0xffffffff] : facts;
    const extra = (...values) => (wide ? numbers([2, 2, 8, 8, 8], [1, values.length * 8, ...values]) : Buffer.alloc(0));
    const [localExtra, centralExtra] = [extra(facts[2], facts[1]), extra(facts[2], facts[1], offset)];
    const common = (sizes, { length }) =>
      numbers([2, 2, 2, 4, 4, 4, 4, 2, 2], [20, streamed ? 8 : 0, method, 0x210000, ...sizes, name.length, length]);
    const descriptor = streamed ? numbers([4, 4, 4, 4], [0x08074b50, ...facts]) : Buffer.alloc(0);
    const local = [numbers([4], [0x04034b50]), common(streamed ? [0, 0, 0] : listed, localExtra), name, localExtra, packed, descriptor];
    const place = numbers([2, 2, 2, 4, 4], [0, 0, 0, 0, wide ? 0xffffffff : offset]);
    directory.push(Buffer.concat([numbers([4, 2], [0x02014b50, 20]), common(listed, centralExtra), place, name, centralExtra]));
    body.push(Buffer.concat(local));
    offset += body.at(-1).length;
  }
  const [count, size] = [directory.length, Buffer.concat(directory).length];
  const end64 = numbers(
    [4, 8, 2, 2, 4, 4, 8, 8, 8, 8, 4, 4, 8, 4],
    [0x06064b50, 44, 45, 45, 0, 0, count, count, size, offset, 0x07064b50, 0, offset + size, 1],
  );
  const end = numbers([4, 2, 2, 2, 2, 4, 4, 2], [0x06054b50, 0, 0, count, count, size, wide ? 0xffffffff : offset, 0]);
  return Buffer.concat([...body, ...directory, ...(wide ? [end64] : []), end]);
}

/** Each member's text and its bytes as stored, in the archive's order. It reads no ZIP64. */
export function membersOf(zip) {
  const end = zip.lastIndexOf('PK\x05\x06');
  const members = {};
  for (let at = zip.readUInt32LE(end + 16); at < end;) {
    const [nameLength, local] = [zip.readUInt16LE(at + 28), zip.readUInt32LE(at + 42)];
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const packed = zip.subarray(start, start + zip.readUInt32LE(at + 20));
    const text = (zip.readUInt16LE(at + 10) === 0 ? packed : inflateRawSync(packed)).toString();
    members[zip.toString('utf8', at + 46, at + 46 + nameLength)] = { text, stored: zip.subarray(local, start + packed.length) };
    at += 46 + nameLength + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return members;
}

const OFFICE = 'http://schemas.openxmlformats.org';
const xmlns = (spaces) =>
  Object.entries(spaces)
    .map(([prefix, uri]) => ` xmlns${prefix && ':'}${prefix}="${uri}"`)
    .join('');
const WORD = xmlns({ w: `${OFFICE}/wordprocessingml/2006/main`, mc: `${OFFICE}/markup-compatibility/2006` });
const SHEET = xmlns({ '': `${OFFICE}/spreadsheetml/2006/main`, r: `${OFFICE}/officeDocument/2006/relationships` });
const ODF = xmlns(
  Object.fromEntries(['office', 'text', 'table'].map((name) => [name, `urn:oasis:names:tc:opendocument:xmlns:${name}:1.0`])),
);

export const run = (text, format = '') => `<w:r>${format && `<w:rPr>${format}</w:rPr>`}<w:t xml:space="preserve">${text}</w:t></w:r>`;
export const paragraph = (...runs) => `<w:p>${runs.join('')}</w:p>`;
export const wordPart = (root, xml) => `<?xml version="1.0" encoding="UTF-8"?><w:${root}${WORD}>${xml}</w:${root}>`;
export const docx = (body, others = {}, options = {}) =>
  zipOf({ 'word/document.xml': wordPart('document', `<w:body>${body}</w:body>`), 'word/media/a.png': 'picture', ...others }, options);

const relations = (targets) =>
  `<Relationships>${targets.map(([type, target], at) => `<Relationship Id="r${at}" Type="x/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** `rows` holds each row's cells as XML. `table` is a table's other attributes and its content. */
export const xlsx = (rows, strings, { after = '', table = null, ...others } = {}) =>
  zipOf({
    'xl/workbook.xml': `<workbook${SHEET}><sheets><sheet name="Data" r:id="r0"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([['worksheet', 'worksheets/sheet1.xml']]),
    'xl/worksheets/sheet1.xml': `<worksheet${SHEET}><sheetData>${rows.map((row) => `<row>${row}</row>`).join('')}</sheetData>${after}</worksheet>`,
    'xl/sharedStrings.xml': `<sst${SHEET}>${strings.map((text) => `<si>${text.startsWith('<') ? text : `<t>${text}</t>`}</si>`).join('')}</sst>`,
    ...(table && {
      'xl/worksheets/_rels/sheet1.xml.rels': relations([['table', '../tables/table1.xml']]),
      'xl/tables/table1.xml': `<table${SHEET} displayName="Sales" ${table}</table>`,
    }),
    ...others,
  });
export const shared = (...indexes) => indexes.map((index) => `<c t="s"><v>${index}</v></c>`).join('');

export const odf = (kind, body, others = {}) =>
  zipOf({
    mimetype: `application/vnd.oasis.opendocument.${kind}`,
    'content.xml': `<office:document-content${ODF}><office:body><office:${kind}>${body}</office:${kind}></office:body></office:document-content>`,
    ...others,
  });

export const isInstalled = (program) => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;
