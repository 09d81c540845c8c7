import { expect, test } from 'vitest';
import { namesInPlist, parseLinuxMounts, parseMacMounts } from '../../../../electron/engine/system/native/mounts';

test('Linux’s table of mounts is read, with its escapes and optional fields', () => {
  const table = [
    '28 1 0:31 /@home /home rw,relatime shared:1 master:2 - btrfs /dev/nvme0n1p2 rw',
    '90 28 179:1 / /media/me/NIKON\\040D750 rw - exfat /dev/mmcblk0p1 rw,uid=1000',
    '',
  ];
  expect(parseLinuxMounts(table.join('\n'))).toEqual([
    { point: '/home', source: '/dev/nvme0n1p2', type: 'btrfs', root: '/@home' },
    { point: '/media/me/NIKON D750', source: '/dev/mmcblk0p1', type: 'exfat', root: '/' },
  ]);
});

test('what mount and diskutil print on macOS is read', () => {
  const table = '/dev/disk4s1 on /Volumes/Day on (2) (exfat, local, nodev)\n//me@nas/photos on /Volumes/photos (smbfs, nodev)\n';
  expect(parseMacMounts(table)).toEqual([
    { point: '/Volumes/Day on (2)', source: '/dev/disk4s1', type: 'exfat', root: '/' },
    { point: '/Volumes/photos', source: '//me@nas/photos', type: 'smbfs', root: '/' },
  ]);
  const plist = '<key>VolumeName</key>\n\t<string>A &amp; B</string>\n\t<key>VolumeUUID</key>\n\t<string>0E23-9BC6</string>';
  expect([namesInPlist(plist), namesInPlist('')]).toEqual([
    { id: '0E23-9BC6', label: 'A & B' },
    { id: null, label: '' },
  ]);
});

test('a card on macOS 13 is a disk of its true type, and no share', () => {
  expect(parseMacMounts('exfat://disk5s1/SD%20CARD on /Volumes/SD CARD (lifs, local, noowners)\n')).toEqual([
    { point: '/Volumes/SD CARD', source: '/dev/disk5s1', type: 'exfat', root: '/' },
  ]);
});
