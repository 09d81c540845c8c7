/** What a batch waits for: a disk where there is none, or its own where another may be. */
export type DiskWait = 'absent-disk' | 'right-disk';
