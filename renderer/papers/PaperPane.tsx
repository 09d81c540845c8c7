import { useCallback, useEffect, useRef, type ReactNode } from 'react';
import { paperKindOf } from '#shared/file-kinds/papers';
import { baseName } from '#shared/plan/names';
import type { FirstPage, PageValue } from '#shared/protocol/papers';
import type { Row } from '#shared/protocol/preview';
import { tokenNamed } from '#shared/rules/template/tokens';
import { engine } from '../bridge/engine';
import { FileFacts } from '../changes/FileFacts';
import { useRecipe } from '../job/recipe';
import { Visible } from '../text/Visible';
import { chooseValue, missingFieldOf } from './add-to-name';
import './papers.css';
import { ARROW_PAUSE_MS, useAnswer } from '../ui/use-answer';

/** Undefined while it is being read. */
function useFirstPage(path: string): FirstPage | null | undefined {
  const ocr = useRecipe(({ options }) => options.ocr);
  // A file that cannot be read has no page; its row says why.
  // eslint-disable-next-line react-hooks/exhaustive-deps -- with OCR, a scan has another answer to the same call
  const read = useCallback(() => engine.firstPage({ path }).catch(() => null), [path, ocr]);
  return useAnswer(read, ARROW_PAUSE_MS);
}

const labelOf = ({ token }: PageValue): string => tokenNamed(token)?.label ?? token;
const percent = (share: number): string => `${100 * share}%`;

function Picture({ row, picture, values }: { row: Row; picture: NonNullable<FirstPage['picture']>; values: PageValue[] }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, pixels } = picture;
  useEffect(() => {
    canvas.current?.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
  }, [pixels, width, height]);
  // Where two values share a place the likelier lies on top. The keyboard reaches them all in the list beside the page.
  const marks = [...values]
    .reverse()
    .map(
      (value) =>
        value.box && (
          <button
            key={value.token}
            type="button"
            tabIndex={-1}
            aria-hidden
            title={`Add “${labelOf(value)}” to the name`}
            style={Object.fromEntries(Object.entries(value.box).map(([side, share]) => [side, percent(share)]))}
            onClick={() => chooseValue(row, value.token)}
          />
        ),
    );
  return (
    <div className="paper-sheet">
      <canvas ref={canvas} width={width} height={height} role="img" aria-label="Picture of the page" />
      {marks}
    </div>
  );
}

export const isPaper = ({ path, isFolder }: Row): boolean => !isFolder && paperKindOf(path) !== undefined;

export function PaperPane({ row }: { row: Row }): ReactNode {
  const page = useFirstPage(row.path);
  if (page === null) return <FileFacts row={row} onDisk />;
  const missing = missingFieldOf(row);
  const prompt = missing ? `Choose the value that stands for “${missing.label}” here.` : 'Choose a value to add it to every name.';
  return (
    <div className="paper">
      <div className="paper-values" role="region" aria-label="Values in the file" tabIndex={0}>
        <strong>
          <Visible text={baseName(row.newPath ?? row.path)} />
        </strong>
        {page && <p className="muted">{page.values.length > 0 ? prompt : 'No values were found.'}</p>}
        {page?.values.map((value) => (
          <button key={value.token} type="button" onClick={() => chooseValue(row, value.token)}>
            <span className="clip muted">
              <Visible text={labelOf(value)} />
            </span>{' '}
            <span className="clip">
              <Visible text={value.text} />
            </span>
          </button>
        ))}
      </div>
      <div className="paper-page" role="region" aria-label="First page" tabIndex={0}>
        {page?.picture ? <Picture row={row} picture={page.picture} values={page.values} /> : <pre>{page?.text}</pre>}
      </div>
    </div>
  );
}
