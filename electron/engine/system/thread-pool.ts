/** Flushes wait in libuv's threads, four by default. With more, they share the file system's commits and take less than half the time. */
export const THREAD_POOL = { UV_THREADPOOL_SIZE: '16' };
