import fs from 'node:fs';
import path from 'node:path';
import { quickDisk } from './faulty-disk';

const SECTOR = 512;

function load(file) {
  const stats = fs.lstatSync(file);
  if (stats.isSymbolicLink()) return { target: fs.readlinkSync(file) };
  if (stats.isFile()) return { data: fs.readFileSync(file), flushed: fs.readFileSync(file), modified: stats.mtime };
  const entries = new Map(fs.readdirSync(file).map((name) => [name, load(path.join(file, name))]));
  return { entries, kept: new Map(entries), mode: stats.mode };
}

const resized = (data, size) => Buffer.concat([data], size);

/**
 * A disk that knows what under `base` is flushed. A change of names is safe once each folder that it touches is flushed.
 * `cut(survives)` lays out what a power cut could leave: all that is safe, and of the rest what `survives()` picks,
 * sector by sector and name by name.
 */
export function powerCutDisk(base) {
  const top = load(base);
  const open = new Map();
  const changes = [];
  const nodeAt = (file) => {
    const names = path.relative(base, file).split(path.sep).filter(Boolean);
    return names.reduce((node, name) => node?.entries?.get(name), top);
  };
  const slot = (file) => file && { folder: nodeAt(path.dirname(file)), name: path.basename(file) };
  const record = (node, fromPath, toPath) => {
    const [from, to] = [slot(fromPath), slot(toPath)];
    from?.folder.entries.delete(from.name);
    to?.folder.entries.set(to.name, node);
    changes.push({ node, from, to, waitsFor: new Set([from?.folder, to?.folder].filter(Boolean)) });
  };

  const disk = {
    ...quickDisk,
    open(file, mode, permissions) {
      const fd = quickDisk.open(file, mode, permissions);
      if (mode === 'create') record({ data: Buffer.alloc(0), flushed: Buffer.alloc(0) }, null, file);
      open.set(fd, nodeAt(file));
      return fd;
    },
    write(fd, bytes, position) {
      const node = open.get(fd);
      if (bytes.length === 0) return 0;
      node.data = resized(node.data, Math.max(node.data.length, position + bytes.length));
      node.data.set(bytes, position);
      node.modified = node.unflushed = null;
      return quickDisk.write(fd, bytes, position);
    },
    truncate(fd, size) {
      open.get(fd).data = resized(open.get(fd).data, size);
      quickDisk.truncate(fd, size);
    },
    setAttributes(fd, attributes) {
      const { modifiedMs, mode } = attributes;
      const node = open.get(fd);
      if (node.entries ? mode : modifiedMs) node.unflushed = node.entries ? { mode } : { modified: new Date(modifiedMs) };
      quickDisk.setAttributes(fd, attributes);
    },
    async flush(file) {
      const node = nodeAt(file);
      if (node) Object.assign(node, node.unflushed, { unflushed: null });
      if (node?.data) node.flushed = node.data;
      for (const change of changes) change.waitsFor.delete(node);
    },
  };
  const recorded = (name, describe) => {
    disk[name] = (...args) => {
      quickDisk[name](...args);
      record(...describe(...args));
    };
  };
  for (const name of ['rename', 'replace']) recorded(name, (from, to) => [nodeAt(from), from, to]);
  recorded('remove', (file) => [nodeAt(file), file, null]);
  recorded('removeFolder', (folder) => [nodeAt(folder), folder, null]);
  recorded('makeLink', (file, target) => [{ target }, null, file]);
  recorded('makeFolder', (folder, mode) => [{ entries: new Map(), kept: new Map(), mode }, null, folder]);

  function contents({ data, flushed }, survives) {
    const bytes = resized(flushed, survives() ? data.length : flushed.length);
    for (let at = 0; at < Math.min(bytes.length, data.length); at += SECTOR)
      if (survives()) data.copy(bytes, at, at, Math.min(data.length, at + SECTOR));
    return bytes;
  }

  function lay(file, node, survives) {
    if (node.unflushed && survives()) Object.assign(node, node.unflushed);
    if (node.target) return fs.symlinkSync(node.target, file);
    if (node.data) {
      fs.writeFileSync(file, contents(node, survives));
      return node.modified && fs.utimesSync(file, node.modified, node.modified);
    }
    fs.mkdirSync(file);
    if (node.mode) fs.chmodSync(file, node.mode);
    for (const [name, child] of node.kept) lay(path.join(file, name), child, survives);
  }

  function cut(survives) {
    for (const { node, from, to, waitsFor } of changes) {
      const isPossible = (!from || from.folder.kept.get(from.name) === node) && !to?.folder.kept.has(to.name) && (to || !node.kept?.size);
      if (!isPossible || (waitsFor.size > 0 && !survives())) continue;
      from?.folder.kept.delete(from.name);
      to?.folder.kept.set(to.name, node);
    }
    fs.rmSync(base, { recursive: true });
    lay(base, top, survives);
  }
  return { disk, cut };
}
