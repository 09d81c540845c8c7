import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { layTree, tempFolder } from './tree';

/** Runs a command that sets up a volume, or skips the test with the reason why it cannot. */
function mustRun({ skip }, program, ...args) {
  if (process.getuid?.() !== 0 || process.platform !== 'linux') skip('mounting a volume needs root on Linux');
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) skip(`${program} cannot run here: ${error?.message ?? stderr}`);
  return stdout.trim();
}

export function mountSmallDisk(context, folder = tempFolder()) {
  fs.mkdirSync(folder, { recursive: true });
  mustRun(context, 'mount', '-t', 'tmpfs', '-o', 'size=1m', 'tmpfs', folder);
  context.onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
  return folder;
}

/** `behind` seen through FUSE. What is written to `behind` raises no event there, as on a network mount. */
export function mountLikeNetwork(context, behind) {
  const folder = tempFolder();
  mustRun(context, 'bindfs', behind, folder);
  context.onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
  return folder;
}

/** `behind` as on a network drive, where each call takes 2 ms. */
export async function mountSlowShare(context, behind) {
  const folder = tempFolder();
  mustRun(context, '/usr/bin/python3', '-c', 'import fusepy');
  const server = spawn('/usr/bin/python3', ['test/bench/slow-share.py', behind, folder, '2'], { stdio: 'ignore' });
  context.onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
  while (fs.statSync(folder).dev === fs.statSync(behind).dev) {
    if (server.exitCode !== null) context.skip('FUSE cannot mount a folder here');
    await sleep(20);
  }
  return folder;
}

export function mountExfat(context) {
  const [image, folder] = [`${tempFolder()}/exfat.img`, tempFolder()];
  fs.writeFileSync(image, Buffer.alloc(16 * 2 ** 20));
  mustRun(context, 'mkfs.exfat', image);
  const device = mustRun(context, 'losetup', '--find', '--show', image);
  context.onTestFinished(() => void spawnSync('losetup', ['--detach', device]));
  mustRun(context, 'mount.exfat-fuse', device, folder);
  context.onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
  return folder;
}

/** A real exFAT card with these files, which can be plugged in anywhere and pulled out. Each plug-in takes a device anew. */
export function exfatCard(context, label, files, serial?) {
  const image = `${tempFolder()}/card.img`;
  fs.writeFileSync(image, '');
  fs.truncateSync(image, 16 * 2 ** 20);
  mustRun(context, 'mkfs.exfat', '--volume-label', label, image);
  if (serial) mustRun(context, 'exfatlabel', '--volume-serial', image, serial);
  let plugged;
  const card = {
    plug(folder) {
      const device = mustRun(context, 'losetup', '--find', '--show', image);
      plugged = { device, folder };
      fs.mkdirSync(folder, { recursive: true });
      mustRun(context, 'mount.exfat-fuse', device, folder);
    },
    pull() {
      if (!plugged) return;
      if (spawnSync('umount', [plugged.folder]).status !== 0) spawnSync('umount', ['--lazy', plugged.folder]);
      spawnSync('losetup', ['--detach', plugged.device]);
      plugged = undefined;
    },
  };
  context.onTestFinished(card.pull);
  const folder = tempFolder();
  card.plug(folder);
  layTree(folder, files);
  card.pull();
  return card;
}
