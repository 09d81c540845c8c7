import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { protocol } from 'electron';

/** A page at a `file:` address could read any file, so ours has a scheme of its own. */
const SCHEME = 'rebatch';
const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

export const PAGE_URL = `${SCHEME}://app/index.html`;

/** Before the app is ready. */
export const declareScheme = (): void =>
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const name = /^\/([\w-]+\.\w+)$/.exec(new URL(url).pathname)?.[1] ?? '';
    const type = TYPES[extname(name)];
    const body = type && (await readFile(join(__dirname, 'renderer', name), 'utf8').catch(() => null));
    return type && body
      ? new Response(body, { headers: { 'content-type': `${type}; charset=utf-8` } })
      : new Response(null, { status: 404 });
  });
}
