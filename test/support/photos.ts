/** Small image files, laid out as each format's cameras do. They hold metadata and no picture. */
export const bytes = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))));
export const be = (value, length) => Buffer.from(value.toString(16).padStart(length * 2, '0'), 'hex');
export const le = (value, length) => be(value, length).reverse();

/** `fields` maps a tag to text, a number, `{ ratio }`, `{ directory }`, or bytes that it points to. The directories come after `gap` bytes. */
export function tiff(fields, { magic = 'II*\0', gap = 0 } = {}) {
  const number = magic.startsWith('II') ? le : be;
  let body = Buffer.alloc(gap);
  const place = (data) => {
    body = bytes(body, data);
    return number(8 + body.length - data.length, 4);
  };
  const valueOf = (value) => {
    if (typeof value === 'number') return [4, 1, number(value, 4)];
    if (typeof value === 'string')
      return [2, value.length + 1, value.length < 4 ? bytes(value.padEnd(4, '\0')) : place(bytes(value, '\0'))];
    if (value.ratio) return [5, value.ratio.length / 2, place(bytes(...value.ratio.map((part) => number(part, 4))))];
    if (value.directory) return [4, 1, directory(value.directory)];
    return value.whole ? [7, value.whole.length, place(value.whole)] : [4, 1, place(value)];
  };
  const directory = (entries) => {
    const rows = Object.entries(entries).map(([tag, value]) => {
      const [type, count, data] = valueOf(value);
      return bytes(number(Number(tag), 2), number(type, 2), number(count, 4), data);
    });
    return place(bytes(number(rows.length, 2), ...rows, number(0, 4)));
  };
  const first = directory(fields);
  return bytes(magic, first, body);
}

export const segment = (marker, body) => bytes([0xff, marker], be(body.length + 2, 2), body);

export const jpeg = (exif, width = 160, height = 120) =>
  bytes(
    [0xff, 0xd8],
    exif ? segment(0xe1, bytes('Exif\0\0', exif)) : '',
    segment(0xc0, bytes([8], be(height, 2), be(width, 2), [0])),
    [0xff, 0xd9],
  );

export const box = (type, ...parts) => bytes(be(bytes(...parts).length + 8, 4), type, ...parts);

/** With the long list of brands that recent phones write, and the item found by a base offset. */
export function heic(exif, width, height) {
  const item = bytes(be(6, 4), 'Exif\0\0', exif);
  const head = (offset) =>
    bytes(
      box('ftyp', 'heic\0\0\0\0mif1MiHBMiHAheixMiHEMiPrmiafheictmap'),
      box(
        'meta',
        be(0, 4),
        box('iinf', be(0, 4), be(1, 2), box('infe', [2, 0, 0, 0], be(9, 2), be(0, 2), 'Exif\0')),
        box('pitm', be(0, 4), be(2, 2)),
        box(
          'iprp',
          box('ipco', box('ispe', be(0, 4), be(512, 4), be(512, 4)), box('ispe', be(0, 4), be(width, 4), be(height, 4))),
          box('ipma', be(0, 4), be(2, 4), [0, 1, 1, 0x81], [0, 2, 1, 0x82]),
        ),
        box('iloc', [1, 0, 0, 0, 0x44, 0x40], be(1, 2), be(9, 2), be(0, 4), be(offset, 4), be(1, 2), be(8, 4), be(item.length, 4)),
      ),
    );
  return bytes(head(head(0).length), box('mdat', item));
}

export const cr3 = (main, exif, thumbnail) =>
  bytes(
    box('ftyp', 'crx \0\0\0\x01crx isom'),
    box(
      'moov',
      box(
        'uuid',
        Buffer.from('85c0b687820f11e08111f4ce462b6a48', 'hex'),
        box('CMT1', main),
        box('CMT2', exif),
        box('THMB', be(0, 16), thumbnail),
      ),
    ),
  );

export function raf(preview, width, height) {
  const tags = bytes(be(1, 4), be(0x111, 2), be(4, 2), be(height, 2), be(width, 2));
  return bytes(
    'FUJIFILMCCD-RAW '.padEnd(84, '\0'),
    be(100, 4),
    be(preview.length, 4),
    be(100 + preview.length, 4),
    be(tags.length, 4),
    preview,
    tags,
  );
}

export const png = (exif, width, height) =>
  bytes('\x89PNG\r\n\x1a\n', be(13, 4), 'IHDR', be(width, 4), be(height, 4), be(0, 9), be(exif.length, 4), 'eXIf', exif, be(0, 4));

export const webp = (exif, width, height) =>
  bytes(
    'RIFF',
    le(30 + exif.length, 4),
    'WEBPVP8X',
    le(10, 4),
    le(8, 4),
    le(width - 1, 3),
    le(height - 1, 3),
    'EXIF',
    le(exif.length, 4),
    exif,
  );

/** A FLAC file with these comments, such as `ARTIST=…`. */
export function flac(comments) {
  const block = bytes(
    le(0, 4),
    le(comments.length, 4),
    ...comments.map((text) => bytes(le(Buffer.byteLength(text), 4), Buffer.from(text))),
  );
  return bytes('fLaC', be(34, 4), be(0x10001000, 4), be(0, 6), be(0x0ac442f0, 4), be(0, 20), [0x84], be(block.length, 3), block);
}

/** An MP3 file with these ID3v2.3 text frames, under 128 bytes in all. */
export function mp3(frames) {
  const tag = bytes(...Object.entries(frames).map(([id, text]) => bytes(id, be(text.length + 1, 4), [0, 0, 0], text)));
  const silence = bytes([0xff, 0xfb, 0x90, 0], Buffer.alloc(413));
  return bytes('ID3', [3, 0, 0], be(tag.length, 4), tag, ...Array(8).fill(silence));
}

/** A PDF with these entries in its information, and perhaps XMP. */
export function pdf(info, xmp = '') {
  const objects = ['<</Type/Catalog/Metadata 3 0 R>>', `<<${info}>>`, `<</Length ${xmp.length}>>\nstream\n${xmp}\nendstream`];
  let [body, table] = ['%PDF-1.4\n', 'xref\n0 4\n0000000000 65535 f \n'];
  objects.forEach((object, index) => {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  return bytes(`${body}${table}trailer\n<</Size 4/Root 1 0 R/Info 2 0 R>>\nstartxref\n${body.length}\n%%EOF\n`);
}
