import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { native } from '../../electron/engine/system/paths/paths';
import { decodeUtf8 } from '../../electron/engine/system/utf8';

const made = [];

/** A new empty folder, removed by `removeTempFolders`. */
export function tempFolder(parent = os.tmpdir()) {
  // Only the native call resolves Windows' short names, such as RUNNER~1, as the product does.
  const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(parent, 'rebatch-test-'))).replaceAll('\\', '/');
  made.push(folder);
  return folder;
}

export function removeTempFolders() {
  for (const folder of made.splice(0)) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

/** Keys are paths; values are text, a Buffer or `{ link }`. A key that ends with `/` is a folder. */
export function layTree(root, files) {
  fs.mkdirSync(root, { recursive: true });
  for (const [name, value] of Object.entries(files)) {
    const target = `${root}/${name}`;
    fs.mkdirSync(native(target.slice(0, target.lastIndexOf('/'))), { recursive: true });
    if (name.endsWith('/')) continue;
    if (value.link !== undefined && typeof value.link === 'string') fs.symlinkSync(value.link, native(target));
    else fs.writeFileSync(native(target), value);
  }
  return root;
}

/** The whole tree in the form that `layTree` takes: UTF-8 as text, other bytes as a Buffer, and only the folders that are empty. */
export function readTree(root, folder = '', tree = {}) {
  const names = fs.readdirSync(native(`${root}/${folder}`), 'buffer').map(decodeUtf8);
  if (names.length === 0 && folder !== '') tree[folder] = '';
  for (const name of names) {
    const target = native(`${root}/${folder}${name}`);
    const stat = fs.lstatSync(target);
    if (stat.isDirectory()) readTree(root, `${folder}${name}/`, tree);
    else if (stat.isSymbolicLink()) tree[folder + name] = { link: fs.readlinkSync(target).replaceAll(path.sep, '/') };
    else if (!stat.isFile()) tree[folder + name] = { special: true };
    else tree[folder + name] = asStored(fs.readFileSync(target));
  }
  return tree;
}

/** Bytes as `readTree` gives them. */
export const asStored = (bytes) => (Buffer.from(bytes.toString()).equals(bytes) ? bytes.toString() : bytes);
