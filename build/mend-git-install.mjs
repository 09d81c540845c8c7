/**
 * `npm install -g git+…` builds in a temporary clone, and by mistake links that clone in as the installed package.
 * It then unpacks through the link and removes the clone. A folder in the link's place takes the files as meant.
 * The link has also swept away the native parts, which npm had unpacked by then, so the clone's own take their place.
 */
import { cpSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const SYSTEM = `${process.platform}-${process.arch}`;
const NATIVE_PARTS = ['koffi', `@koromix/koffi-${SYSTEM}`, '@vscode/ripgrep', `@vscode/ripgrep-${SYSTEM}`];

const { npm_config_global: global, npm_config_global_prefix: prefix = '', _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
const clone = realpathSync('.');
const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'rebatch');

if (global === 'true' && !isInnerInstall && basename(clone).startsWith('git-clone') && existsSync(installed)) {
  if (lstatSync(installed).isSymbolicLink() && realpathSync(installed) === clone) {
    unlinkSync(installed);
    mkdirSync(installed);
    for (const name of NATIVE_PARTS.filter((part) => existsSync(join('node_modules', part))))
      cpSync(join('node_modules', name), join(installed, 'node_modules', name), { recursive: true });
  }
}
