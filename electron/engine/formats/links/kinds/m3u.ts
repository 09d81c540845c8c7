import { addressAt } from '../address';
import { referenceAt, SCHEME, type FindReferences } from '../reference';

const ENTRY = /^([ \t]*)([^#\s](?:[^\r\n]*\S)?)/gm;
const SPELLING = { percent: false, escapes: { '\\': null, '\r': null, '\n': null } };

export const findReferences: FindReferences = (text) => {
  const entries = [...text.matchAll(ENTRY)].map(({ 1: indent = '', 2: written = '', index }) => ({
    start: index + indent.length,
    written,
  }));
  const usual = entries.some(({ written }) => written.includes('\\')) ? '\\' : '/';
  return entries.flatMap(({ start, written }) => {
    if (SCHEME.test(written) && written.includes('://')) return addressAt(start, written, { escapes: {} });
    const separator = written.includes('\\') ? '\\' : written.includes('/') ? '/' : usual;
    // Some players write even relative paths as web addresses.
    const asAddress = /%[\da-f]{2}/i.test(written) ? addressAt(start, written, { escapes: {} }) : [];
    return [...referenceAt(start, written, { notation: 'path', spelling: SPELLING, separator }), ...asAddress];
  });
};
