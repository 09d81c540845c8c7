import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { protocol } from 'electron';

/** A page at a `file:` address could read any file, so ours has a scheme of its own. */
const SCHEME = 'rebatch';
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.png': 'image/png',
};
/** The folder in dist/ for each host. */
const FOLDERS = new Map([
  ['app', 'renderer'],
  ['guide', 'guide'],
]);

export const PAGE_URL = `${SCHEME}://app/index.html`;
export const GUIDE_URL = `${SCHEME}://guide/index.html`;

/** Before the app is ready. */
export const declareScheme = (): void =>
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { host, pathname } = new URL(url);
    const name = /^\/([\w-]+\.\w+)$/.exec(pathname)?.[1] ?? '';
    const folder = FOLDERS.get(host);
    const type = TYPES[extname(name)];
    const body = folder && type && (await readFile(join(__dirname, folder, name)).catch(() => null));
    return type && body ? new Response(body, { headers: { 'content-type': type } }) : new Response(null, { status: 404 });
  });
}
