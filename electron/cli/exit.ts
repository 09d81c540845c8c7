export const EXIT = {
  /** Also where there is nothing to change. */
  done: 0,
  /** Blocked by a problem, rolled back or cancelled. */
  failed: 1,
  /** A wrong call, rule or list file. */
  wrongCall: 2,
} as const;
