import * as z from 'zod';
import { UserError } from '../user-error';

const UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
  ['s', 1],
] as const;
const MAX_SECONDS = 200 * 366 * 86_400;

/** Stands for the files that hold a date but name no camera, as most videos do. */
export const NO_CAMERA = 'unnamed';

/** A correction of a clock. An empty `camera` means every file. */
export const shiftSchema = z.strictObject({ camera: z.string().default(''), seconds: z.int().min(-MAX_SECONDS).max(MAX_SECONDS) });
export type Shift = z.infer<typeof shiftSchema>;

/** The seconds in `+7h`, `-1h30m`, `2d` or `-1:30`. Null for anything else. */
export function parseOffset(text: string): number | null {
  const [, sign, amount = ''] = /^([-+−]?)(.*)$/s.exec(text.replace(/\s+/g, '').toLowerCase()) ?? [];
  const spelled = amount.replace(/^(\d+):([0-5]\d)(?::([0-5]\d))?$/, '$1h$2m0$3s');
  const parts = /^(?=.)(?:(\d+(?:\.\d+)?)d)?(?:(\d+(?:\.\d+)?)h)?(?:(\d+)m(?:in)?)?(?:(\d+)s)?$/.exec(spelled);
  if (!parts) return amount === '0' ? 0 : null;
  const seconds = Math.round(UNITS.reduce((sum, [, size], index) => sum + size * Number(parts[index + 1] ?? 0), 0));
  return seconds > MAX_SECONDS ? null : sign === '' || sign === '+' ? seconds : 0 - seconds;
}

export function formatOffset(seconds: number): string {
  const parts = UNITS.map(([unit, size], index) => {
    const count = Math.floor((Math.abs(seconds) % (UNITS[index - 1]?.[1] ?? Infinity)) / size);
    return count === 0 ? '' : `${count}${unit}`;
  });
  return `${seconds < 0 ? '-' : '+'}${parts.join('') || '0s'}`;
}

/** Reads `[MODEL=]OFFSET`. Throws a `UserError`. */
export function parseShift(text: string): Shift {
  const sign = text.lastIndexOf('=');
  const camera = text.slice(0, Math.max(0, sign)).trim();
  const seconds = parseOffset(text.slice(sign + 1));
  if (seconds !== null && (sign < 0 || camera !== '')) return { camera, seconds };
  throw new UserError(`--shift takes an offset such as +7h, -1h30m or +2d, or a camera and one, as in Z6=+7h; not "${text}".`);
}

export const formatShift = ({ camera, seconds }: Shift): string => `${camera && `${camera}=`}${formatOffset(seconds)}`;

const wordsOf = (name: string): string[] => name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The first words may be left out, so `Z6` names a “NIKON Z 6”, but not a “NIKON Z 6_2”. */
function endsWithName(camera: string, typed: string): boolean {
  const [words, wanted] = [wordsOf(camera), wordsOf(typed).join('')];
  return words.some((_, start) => words.slice(start).join('') === wanted);
}

/** Those of the cameras that a shift is for. One with exactly that name leaves no room for others. */
export const camerasNamed = (typed: string, cameras: readonly string[]): string[] =>
  cameras.includes(typed) ? [typed] : cameras.filter((camera) => endsWithName(camera, typed));
