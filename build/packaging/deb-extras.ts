/** The man page and the completions. Forge's maker cannot put a file outside the app's folder, so its package is packed anew. */
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { completionScript } from '../../electron/cli/completions';
import { manPage } from './man-page';

export function addDebExtras(deb: string, compression: 'xz' | 'gzip'): void {
  const extras = {
    'man/man1/rebatch.1.gz': gzipSync(manPage(), { level: 9 }),
    'bash-completion/completions/rebatch': completionScript('bash'),
    'zsh/vendor-completions/_rebatch': completionScript('zsh'),
    'fish/vendor_completions.d/rebatch.fish': completionScript('fish'),
  };
  const root = mkdtempSync(join(tmpdir(), 'rebatch-deb-'));
  // The modes in a package must not depend on who makes it.
  const umask = process.umask(0o022);
  try {
    execFileSync('dpkg-deb', ['--raw-extract', deb, root]);
    chmodSync(root, 0o755);
    for (const [name, contents] of Object.entries(extras)) {
      const path = join(root, 'usr', 'share', name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contents);
    }
    execFileSync('dpkg-deb', [`-Z${compression}`, '--root-owner-group', '--build', root, deb]);
  } finally {
    process.umask(umask);
    rmSync(root, { recursive: true, force: true });
  }
}
