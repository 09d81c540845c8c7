import { counted, formatBytes } from '../format';

/** Files that a job would read, and that are only in the cloud. */
export interface Download {
  files: number;
  bytes: number;
}

/** `212 files (3.1 GiB)`. */
export const describeDownload = ({ files, bytes }: Download): string => `${counted(files, 'file')} (${formatBytes(bytes)})`;
