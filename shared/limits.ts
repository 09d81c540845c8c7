const MiB = 1024 * 1024;

/** Past any of these Rebatch refuses and says so; none shortens a batch. */
export const MAX_FILES = 2_000_000;
export const MAX_LINE_BYTES = 128 * MiB;
/** Text that a rule holds at once: a whole-file match, sed's pattern or hold space. */
export const MAX_HELD_CHARS = 256 * MiB;
/** The different lines of one file, among which repeats are sought. */
export const MAX_DISTINCT_LINES = 30_000_000;
export const MAX_DISTINCT_BYTES = 512 * MiB;
export const MAX_SCRIPT_CHARS = MiB;
export const MAX_TABLE_BYTES = 256 * MiB;
export const MAX_TABLE_ROWS = 2_000_000;
export const MAX_PIECES_PER_FILE = 1_000_000;

/** A rule may add this much to a file, plus `MAX_GROWTH_FACTOR` times what it has read. */
export const MAX_GROWTH_BYTES = 64 * MiB;
export const MAX_GROWTH_FACTOR = 100;

/** How long a rule may run without getting any further. */
export const STALL_MS = 5000;
