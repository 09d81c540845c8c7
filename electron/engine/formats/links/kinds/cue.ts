import { referenceAt, type FindReferences } from '../reference';

const FILE_LINE = /^([ \t]*FILE[ \t]+)(?:"([^"\r\n]+)"|([^\s"]+))/gim;
const ESCAPES = { '"': null, '\\': null, '\r': null, '\n': null };

export const findReferences: FindReferences = (text) =>
  [...text.matchAll(FILE_LINE)].flatMap(({ 1: command = '', 2: quoted, 3: bare = '', index }) => {
    const written = quoted ?? bare;
    const spelling = { percent: false, escapes: ESCAPES, quotesSpaces: !quoted };
    return referenceAt(index + command.length + (quoted ? 1 : 0), written, {
      notation: 'path',
      spelling,
      separator: written.includes('\\') ? '\\' : '/',
    });
  });
