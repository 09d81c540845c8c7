/**
 * Calls wait in libuv's threads, four by default. With more, flushes share the file system's commits, and a network drive
 * answers many calls in the time of one.
 */
export const POOL_THREADS = 32;
export const THREAD_POOL = { UV_THREADPOOL_SIZE: String(POOL_THREADS) };
