/** The systems' answers are laid out here as their headers describe them. No Windows or macOS has given these. */
import { expect, test } from 'vitest';
import { macListings } from '../../../electron/engine/system/native/mac-listing';
import { windowsBindings } from '../../../electron/engine/system/native/windows-calls';
import { tempFolder } from '../../support/tree';

const LARGE = 5 * 2 ** 32 + 7;
const libraryOf = (calls) => ({ func: (prototype) => calls[/(\w+)\(/.exec(prototype)[1]] });

test('Windows’ listing gives the files that are offline or would be recalled', () => {
  const entries = Object.entries({ '.': 0x400010, plain: 0x20, pinned: 0x80420, offline: 0x1000, onOpen: 0x40000, 'é.jpg': 0x400420 });
  const next = (_handle, found) => {
    const [name, attributes] = entries.shift() ?? [];
    if (!name) return 0;
    [
      [attributes, 0],
      [5, 28],
      [7, 32],
    ].forEach(([value, at]) => found.writeUInt32LE(value, at));
    found.write(`${name}\0`, 44, 'utf16le');
    return 1;
  };
  const kernel = libraryOf({ FindFirstFileExW: (_path, _level, found) => next(0, found), FindNextFileW: next, FindClose: () => 1 });
  const { call } = windowsBindings({ load: () => kernel }).cloudFiles();
  expect(Object.fromEntries(call('C:/OneDrive'))).toEqual({ offline: LARGE, onOpen: LARGE, 'é.jpg': LARGE });
});

test.skipIf(process.platform === 'win32')(
  'macOS’ listing gives the dataless files, and the hidden and locked entries, over several answers',
  () => {
    const entry = (name, flags, isFolder) => {
      const nameAt = isFolder ? 36 : 44;
      const bytes = Buffer.alloc(Math.ceil((nameAt + Buffer.byteLength(name) + 1) / 8) * 8);
      const fields = [bytes.length, 0x80040001, 0, 0, isFolder ? 0 : 0x200, 0, nameAt - 24, Buffer.byteLength(name) + 1, flags];
      fields.forEach((value, index) => bytes.writeUInt32LE(value, 4 * index));
      if (!isFolder) bytes.writeBigInt64LE(BigInt(LARGE), 36);
      bytes.write(name, nameAt);
      return bytes;
    };
    const listed = (call) => {
      const answers = [
        [entry('compressed', 0x20), entry('folder', 0x40000000, true), entry('é.jpg', 0x40000020), entry('Library', 0x8000, true)],
        [entry('b', 0x40000000), entry('locked', 0x2), entry('log', 0x48000)],
        [],
      ];
      const getattrlistbulk = (_fd, _wanted, into) => {
        const entries = answers.shift();
        Buffer.concat(entries).copy(into);
        return entries.length;
      };
      const bind = macListings(libraryOf({ getattrlistbulk }))[call];
      return bind().call(tempFolder());
    };
    expect(Object.fromEntries(listed('cloudFiles'))).toEqual({ 'é.jpg': LARGE, b: LARGE });
    expect(listed('hiddenNames')).toEqual(['Library', 'log']);
    expect(listed('lockedNames')).toEqual(['locked', 'log']);
  },
);
