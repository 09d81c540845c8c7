import { useEffect, useState, type ReactNode } from 'react';
import { formatBytes } from '#shared/format';
import { baseName, parentOf } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { tokenNamed } from '#shared/rules/template/tokens';
import { engine } from '../bridge/engine';
import { MarkedName } from '../text/MarkedName';
import { markChanges } from '../text/name-pieces';
import { Visible } from '../text/Visible';
import { ARROW_PAUSE_MS } from '../ui/use-answer';

const SHOWN_TOKENS = ['taken', 'exif.model', 'audio.artist', 'audio.title', 'mtime'];

interface Facts {
  path: string;
  tokens: Record<string, string>;
  picture: string | null;
}

function useFacts(path: string | null): Facts | null {
  const [facts, setFacts] = useState<Facts | null>(null);
  useEffect(() => {
    if (path === null) return;
    let picture: string | null = null;
    let isWanted = true;
    const read = async (): Promise<void> => {
      const { tokens, thumbnail } = await engine.details({ path, withHashes: false });
      if (!isWanted) return;
      picture = thumbnail && URL.createObjectURL(new Blob([new Uint8Array(thumbnail.bytes)], { type: thumbnail.mimeType }));
      setFacts({ path, tokens, picture });
    };
    // A file that cannot be read has no facts; its row says why.
    const timer = setTimeout(() => void read().catch(() => undefined), ARROW_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
      if (picture) URL.revokeObjectURL(picture);
      setFacts(null);
    };
  }, [path]);
  return facts?.path === path ? facts : null;
}

/** Both names in full. With `onDisk`, also a photo's picture and what is known of the file. */
export function FileFacts({ row, onDisk = false }: { row: Row; onDisk?: boolean }): ReactNode {
  const facts = useFacts(onDisk ? row.path : null);
  const name = baseName(row.path);
  const newName = row.newPath && baseName(row.newPath);
  const { before, after, isAllNew } = markChanges(name, newName ?? name);
  const term = (label: string, value: ReactNode): ReactNode =>
    value && (
      <div key={label}>
        <dt>{label}</dt>
        <dd>{value}</dd>
      </div>
    );
  const text = (value: string | undefined): ReactNode => value && <Visible text={value} />;
  const size = row.isFolder ? undefined : facts?.tokens['size'];
  return (
    <div className="facts" role="region" aria-label="About the file" tabIndex={0}>
      <dl className="terms">
        {term('Name', <MarkedName as={isAllNew ? 'span' : 'del'} pieces={before} />)}
        {newName !== null && term('New name', <MarkedName as={isAllNew ? 'span' : 'ins'} pieces={after} />)}
        {term('Folder', text(parentOf(row.path)))}
        {row.newPath !== null && parentOf(row.newPath) !== parentOf(row.path) && term('New folder', text(parentOf(row.newPath)))}
        {SHOWN_TOKENS.map((token) => term(tokenNamed(token)?.label ?? token, text(facts?.tokens[token])))}
        {term('Size', size && formatBytes(Number(size)))}
      </dl>
      {facts?.picture && (
        <img key={facts.picture} src={facts.picture} alt="Thumbnail" onError={(event) => (event.currentTarget.hidden = true)} />
      )}
    </div>
  );
}
