import { isUtf8 } from 'node:buffer';

/** Cameras pad their strings with NULs or spaces, and tags may hold line breaks. */
export function cleanText(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  const end = value.indexOf('\0');
  return (end < 0 ? value : value.slice(0, end)).replace(/\p{Cc}+/gu, ' ').trim() || undefined;
}

/** Some fields may hold several numbers, of which the first counts. */
export function cleanNumber(value: unknown, decimals = 0): number | undefined {
  const first: unknown = Array.isArray(value) || ArrayBuffer.isView(value) ? (value as ArrayLike<unknown>)[0] : value;
  return typeof first === 'number' && Number.isFinite(first) ? Number(first.toFixed(decimals)) : undefined;
}

/** For values where 0 means "unknown". */
export const positive = (value: unknown, decimals = 0): number | undefined => cleanNumber(value, decimals) || undefined;

/** Text is mostly UTF-8, but older programs write Latin-1. */
export const decodeText = (bytes: Buffer): string => bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
