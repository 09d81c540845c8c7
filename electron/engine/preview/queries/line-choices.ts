/** Choices about lines. Each first reads what it needs, and then gives a function that records it at once. */
import { addTo, groupedBy } from '#shared/lists';
import type { TextLine, TypedLine } from '#shared/protocol/lines';
import type { Adjustment, View } from '#shared/protocol/preview';
import { UserError } from '#shared/user-error';
import { findLines, typedChange } from '../../formats/patch/typed-lines';
import { codecFor } from '../../formats/text/codec';
import { detectText } from '../../formats/text/detect';
import { withFileToRead } from '../../system/contents/file-to-read';
import { problemOf } from '../../system/errors';
import { hashOf, memorySource } from '../../system/io/bytes';
import type { LineAdjustment } from '../adjust';
import type { Preview } from '../preview';
import { pathOf } from '../scan/entry';
import type { Session } from '../session';
import { withLines } from './listed-lines';
import { listedFiles } from './match-outline';

type Recording = () => void;

export const isAboutLines = (adjustment: Adjustment): adjustment is LineAdjustment =>
  adjustment.kind === 'lines' || adjustment.kind === 'placeLines' || adjustment.kind === 'tickMatches';

const hasText = (line: TypedLine): line is TextLine => line.text !== null;

/** A line that has just been typed is ticked, whatever was chosen for the change that stood there before. */
async function typeLines(preview: Preview, lines: readonly TypedLine[]): Promise<Recording> {
  const { choices } = preview.input;
  const byFile = new Map<string, TypedLine[]>();
  const ids = new Map<TypedLine, number>();
  for (const line of lines) {
    addTo(byFile, line.place.path, line);
    if (hasText(line) && line.text !== line.place.was) ids.set(line, typedChange(line, await codecFor(line.place.encoding)).id);
  }
  return () => {
    for (const [path, typed] of byFile) {
      choices.typeLines(path, typed);
      const [entry, changes] = [preview.find(path), typed.flatMap((line) => ids.get(line) ?? [])];
      if (entry && typed[0] && changes.length > 0) choices.tickChanges(entry, typed[0].place.hash, changes, true);
    }
  };
}

/** In a file that has changed, typing goes to the one line that still reads as its own did, or else to such a line with its number. */
async function placeLines(preview: Preview, path: string): Promise<Recording> {
  const { scan, choices, recipe } = preview.input;
  const refusal = scan.door.refusalAt(path);
  if (refusal) throw new UserError(`${path} cannot be read. ${refusal.message}`);
  let bytes: Buffer;
  try {
    bytes = withFileToRead(path, (file) => file.source().read(0, Infinity));
  } catch (error) {
    throw new UserError(`${path} cannot be read. ${problemOf(error).message}`);
  }
  const source = memorySource(bytes);
  const format = await detectText(source, { fallback: recipe.options.encoding, forced: choices.encodings.get(path) });
  const now = { hash: hashOf([bytes]), encoding: format?.codec.name ?? '', guessed: format?.guessed ?? false };
  const typed = choices.lines.get(path) ?? [];
  const stale = typed.filter(({ place }) => place.hash !== now.hash);
  const taken = new Set(typed.filter(({ place }) => place.hash === now.hash).map(({ place }) => place.number));
  const texts = stale.map(({ place }) => place.was);
  const found = format && findLines(source, format.codec, texts);
  const twins = groupedBy(stale, ({ place }) => place.was);
  const [gone, placed]: [TypedLine[], TypedLine[]] = [[], []];
  for (const line of stale) {
    const places = found?.get(line.place.was) ?? [];
    const isOnlyOne = places.length === 1 && twins.get(line.place.was)?.length === 1;
    const to = isOnlyOne ? places[0] : places.find(({ number }) => number === line.place.number);
    if (!to || taken.has(to.number)) continue;
    taken.add(to.number);
    gone.push({ ...line, text: null });
    placed.push({ ...line, place: { ...line.place, ...now, ...to } });
  }
  if (placed.length === 0) throw new UserError('The file no longer has those lines as they were. Copy what you typed, and take it back.');
  const record = await typeLines(preview, placed);
  return () => {
    choices.typeLines(path, gone);
    record();
  };
}

async function tickMatches(preview: Preview, view: View, ticked: boolean): Promise<Recording> {
  const { choices } = preview.input;
  const recordings: Recording[] = [];
  for (const { entry, content, found } of await listedFiles(preview, view)) {
    if (content?.onlyFound) continue;
    if (content && found) {
      const ids = await withLines(entry, content, (open) => [...open.at(found)].flatMap(({ changes }) => changes.map(({ id }) => id)));
      recordings.push(() => choices.tickChanges(entry, content.originalHash, ids, ticked));
    } else {
      recordings.push(() => {
        choices.tick(pathOf(entry), ticked);
        choices.forgetChangeTicks(pathOf(entry));
      });
    }
  }
  return () => recordings.forEach((record) => record());
}

export async function prepareLineChoice(session: Session, adjustment: LineAdjustment): Promise<Recording> {
  switch (adjustment.kind) {
    case 'lines':
      return typeLines(session.preview, adjustment.lines);
    case 'placeLines':
      return placeLines(session.preview, adjustment.path);
    case 'tickMatches':
      return tickMatches(await session.settled(), adjustment.view, adjustment.ticked);
  }
}
