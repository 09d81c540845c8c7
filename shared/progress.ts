import { counted, formatBytes } from './format';
import type { Progress } from './protocol/history';

/** No more exact than it can be known. */
function timeLeft(seconds: number): string {
  if (seconds < 55) return counted(Math.max(5, Math.ceil(seconds / 5) * 5), 'second');
  const minutes = Math.max(1, Math.round(seconds / 60));
  return minutes < 90 ? counted(minutes, 'minute') : counted(Math.round(minutes / 30) / 2, 'hour');
}

/** `1.2 GiB of 8 GiB, about 3 minutes left`. */
export const describeBytes = ({ done, total, secondsLeft }: NonNullable<Progress['bytes']>): string =>
  `${formatBytes(done)} of ${formatBytes(total)}${secondsLeft === null ? '' : `, about ${timeLeft(secondsLeft)} left`}`;
