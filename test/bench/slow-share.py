#!/usr/bin/python3
"""Usage: slow-share.py FOLDER MOUNT_POINT MILLISECONDS

Shows a folder through FUSE as a network drive would: each request that needs the server takes a round trip, and many can be
under way at once. It runs until it is unmounted.
"""
import os
import sys
import time

import fusepy

SERVED, MOUNT_POINT = (os.path.realpath(path) for path in sys.argv[1:3])
ROUND_TRIP_SECONDS = float(sys.argv[3]) / 1000


def fields(result, prefix):
    return {name: getattr(result, name) for name in dir(result) if name.startswith(prefix) and not name.endswith('_ns')}


def listing(path, _handle):
    # File servers send each entry's kind with its name.
    with os.scandir(path) as entries:
        return ['.', '..', *((entry.name, fields(entry.stat(follow_symlinks=False), 'st_'), 0) for entry in entries)]


REQUESTS = {
    'getattr': lambda path, _handle=None: fields(os.lstat(path), 'st_'),
    'statfs': lambda path: fields(os.statvfs(path), 'f_'),
    'access': lambda _path, _mode: 0,
    'readdir': listing,
    'open': os.open,
    'create': lambda path, mode: os.open(path, os.O_CREAT | os.O_EXCL | os.O_RDWR, mode),
    'read': lambda _path, length, position, handle: os.pread(handle, length, position),
    'write': lambda _path, data, position, handle: os.pwrite(handle, data, position),
    'truncate': lambda path, length, _handle=None: os.truncate(path, length),
    # The round trip stands for the server's flush. A real one would time this computer's disk.
    'fsync': lambda *_: 0,
    'fsyncdir': lambda *_: 0,
    'rename': lambda path, target: os.rename(path, SERVED + target),
    'unlink': os.unlink,
    'mkdir': os.mkdir,
    'rmdir': os.rmdir,
    'chmod': os.chmod,
    'chown': os.chown,
    'utimens': os.utime,
}


def after_round_trip(answer):
    def request(_self, path, *rest):
        time.sleep(ROUND_TRIP_SECONDS)
        return answer(SERVED + path, *rest)

    return request


class Share(fusepy.Operations):
    def release(self, _path, handle):
        os.close(handle)


for name, answer in REQUESTS.items():
    setattr(Share, name, after_round_trip(answer))

fusepy.FUSE(Share(), MOUNT_POINT, foreground=True, use_ino=True)
