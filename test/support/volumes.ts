import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tempFolder } from './tree';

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
