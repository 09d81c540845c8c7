/**
 * `npm install -g git+…` builds in a temporary clone, and by mistake links that clone in as the installed package.
 * It then unpacks through the link and removes the clone. A folder in the link's place takes the files as meant.
 */
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global: global, npm_config_global_prefix: prefix = '', _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
const clone = realpathSync('.');
const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'rebatch');

if (global === 'true' && !isInnerInstall && basename(clone).startsWith('git-clone') && existsSync(installed)) {
  if (lstatSync(installed).isSymbolicLink() && realpathSync(installed) === clone) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
