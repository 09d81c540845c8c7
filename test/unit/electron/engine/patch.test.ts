import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isMixOf } from '../../../../electron/engine/batch/history/versions';
import { diffPage } from '../../../../electron/engine/formats/patch/diff-layout';
import { countEndings } from '../../../../electron/engine/formats/patch/excerpt';
import { patchedSource } from '../../../../electron/engine/formats/patch/reader';
import { PatchWriter, Spool } from '../../../../electron/engine/formats/patch/writer';
import { asBuffer, memorySource } from '../../../../electron/engine/system/io/bytes';
import { decodeUtf8, encodeUtf8 } from '../../../../electron/engine/system/utf8';
import { utf16be, utf8 } from '../../../../electron/engine/formats/text/codec';

/** `parts` are [kept, removed, inserted]. */
function patchOf(parts, codec = utf8) {
  const writer = new PatchWriter(new Spool('', Infinity));
  let offset = 0;
  for (const [kept, removed, inserted] of parts) {
    offset += codec.byteLength(kept);
    if (removed !== inserted) writer.add(offset, codec.byteLength(removed), codec.encode(inserted));
    offset += codec.byteLength(removed);
  }
  const [before, after] = [1, 2].map((side) => parts.map((part) => part[0] + part[side]).join(''));
  const sources = { original: memorySource(codec.encode(before)), patch: memorySource(asBuffer(writer.finish())) };
  const page = (fields) =>
    diffPage({ ...sources, codec, markBytes: 0, loneCrEndsLine: true, start: 0, count: 1000, context: 1, ...fields });
  return { ...sources, before, after, page };
}

const text = fc.array(fc.constantFrom('a', 'é', '😀', '\n', '\n', '\r\n'), { maxLength: 6 }).map((parts) => parts.join(''));
const changes = fc.array(fc.tuple(text, text, text), { maxLength: 8 });
const linesOf = (whole) => whole.match(/[^\n]*\n|[^\n]+/g) ?? [];
const textOf = (line) => line.spans.map((span) => span.text).join('');

test('any bytes come back from UTF-8', () => {
  const byte = fc.constantFrom(0x41, 0x80, 0xa0, 0xbf, 0xc0, 0xc3, 0xe0, 0xed, 0xf0, 0x90, 0xf4, 0xff);
  fc.assert(
    fc.property(fc.array(byte), (bytes) => encodeUtf8(decodeUtf8(Buffer.from(bytes))).equals(Buffer.from(bytes))),
    { seed: 1, numRuns: 2000 },
  );
});

test('a patch gives the new bytes, from any offset and in reads of any size', () => {
  const check = (parts, start, step) => {
    const { original, patch, after } = patchOf(parts);
    const source = patchedSource(original, patch, Buffer.byteLength(after));
    const reads = [];
    for (let at = start; at < source.size; at += step) reads.push(Buffer.from(source.read(at, step)));
    expect(Buffer.concat(reads)).toEqual(Buffer.from(after).subarray(start));
  };
  fc.assert(fc.property(changes, fc.nat(9), fc.integer({ min: 1, max: 20 }), check), { seed: 2, numRuns: 500 });
});

test('line endings are counted in any stretch, also in long rows of them and across blocks', () => {
  const run = fc
    .tuple(fc.constantFrom('a', '\n', '\r', '\r\n', 'Ċ', '\v'), fc.constantFrom(1, 2, 3, 1100))
    .map(([sign, count]) => sign.repeat(count));
  const check = (runs, codec, loneCrEndsLine) => {
    const wanted = runs.join('').match(loneCrEndsLine ? /\r\n?|\n/g : /\n/g)?.length ?? 0;
    const [lead, bytes] = [codec.encode('\n'), codec.encode(runs.join(''))];
    const source = memorySource(Buffer.concat([lead, bytes, lead]));
    expect(countEndings(source, lead.length, lead.length + bytes.length, { codec, loneCrEndsLine })).toBe(wanted);
  };
  const examples = [[['a'.repeat(2 ** 20 - 1), '\r\n'], utf8, true]];
  fc.assert(fc.property(fc.array(run), fc.constantFrom(utf8, utf16be), fc.boolean(), check), { seed: 4, numRuns: 400, examples });
});

describe('a diff', () => {
  test('accounts for every line of both versions, with the right numbers, however it is paged', () => {
    const check = (parts, codec, count, context) => {
      const { before, after, page } = patchOf(parts, codec);
      const sides = { old: linesOf(before), new: linesOf(after) };
      const at = { old: 0, new: 0 };
      const see = (side, line, number) => expect([number, textOf(line)]).toEqual([at[side] + 1, sides[side][at[side]++]]);
      for (let start = 0; start !== null;) {
        const { blocks, next } = page({ start, count, context });
        for (const block of blocks) {
          if (block.kind === 'fold') {
            expect(sides.old.slice(at.old, (at.old += block.lineCount))).toEqual(sides.new.slice(at.new, (at.new += block.lineCount)));
          }
          (block.removed ?? block.lines)?.forEach((line) => see('old', line, line.number));
          block.added?.forEach((line) => see('new', line, line.number));
          block.lines?.forEach((line, index) => see('new', line, block.firstNewNumber + index));
        }
        start = next;
      }
      expect(at).toEqual({ old: sides.old.length, new: sides.new.length });
    };
    const paging = [fc.integer({ min: 1, max: 4 }), fc.nat(2)];
    fc.assert(fc.property(changes, fc.constantFrom(utf8, utf16be), ...paging, check), { seed: 3, numRuns: 3000 });
  });

  test('shows a window around each change of a huge line, and says so', () => {
    const long = 'x'.repeat(1_000_000);
    const { blocks, clipped } = patchOf([
      ['1\n'.repeat(100_000) + long, 'a', 'b'],
      [long, 'c', 'd'],
      [`${long}\nend\n`, '', ''],
    ]).page({});
    expect(clipped).toBe(true);
    expect(blocks.map((block) => block.lineCount ?? block.kind)).toEqual([100_000, 'change', 1]);
    expect(blocks[1].added[0].number).toBe(100_001);
    expect(textOf(blocks[1].added[0])).toMatch(/^x+…x+bx+…x+dx+…$/);
    expect(JSON.stringify(blocks).length).toBeLessThan(5000);
  });
});

test.each([
  ['new sectors before old ones', `${'n'.repeat(512)}${'o'.repeat(488)}`, true],
  ['the new version over the old, not yet cut to length', `${'n'.repeat(700)}${'o'.repeat(300)}`, true],
  ['an edit that takes back part of a sector', `${'n'.repeat(600)}${'o'.repeat(100)}`, false],
  ['an edit with other text', `${'n'.repeat(699)}!`, false],
  ['an edit that cuts the file short', 'n'.repeat(512), false],
])('a half-written file is told from a later edit: %s', (_, file, expected) => {
  expect(isMixOf(...[file, 'o'.repeat(1000), 'n'.repeat(700)].map((bytes) => memorySource(Buffer.from(bytes))))).toBe(expected);
});
