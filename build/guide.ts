/** The page that the Help menu opens, made from docs/guide.md. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { micromark } from 'micromark';
import type { Bundle } from './output';
import { DIST, ROOT } from './paths';

const DOCS = join(ROOT, 'docs');
const POLICY = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";

/** As GitHub makes it, so that the same links work there. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

export function buildGuide(): Bundle {
  const pictures: string[] = [];
  const body = micromark(readFileSync(join(DOCS, 'guide.md'), 'utf8'))
    .replace(/<h2>(.*?)<\/h2>/g, (_, heading: string) => `<h2 id="${anchorOf(heading)}">${heading}</h2>`)
    .replace(/(?<=<img src=")[^"]+/g, (picture) => {
      pictures.push(picture);
      return basename(picture);
    });
  const outward = /<a href="([^#"][^"]*)/.exec(body);
  if (outward) throw new Error(`docs/guide.md links to ${outward[1]}, but its window can show no other page.`);

  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>Rebatch Guide</title>
<link rel="stylesheet" href="guide.css">
<main>${body}</main>
</html>
`;
  const files = [
    { name: 'index.html', contents: page },
    { name: 'guide.css', contents: readFileSync(join(ROOT, 'build', 'guide.css')) },
    ...pictures.map((picture) => ({ name: basename(picture), contents: readFileSync(join(DOCS, picture)) })),
  ];
  return { files: files.map(({ name, contents }) => ({ path: join(DIST, 'guide', name), contents })), sources: [] };
}
