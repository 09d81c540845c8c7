import type { ByteSource } from '../../system/io/bytes';
import { countEndings, endsLine, type LineStyle } from './excerpt';
import { buffered, PatchCursor, type CursorPlace } from './reader';

/** Where some first changes of a patch leave the two versions. */
export interface Waypoint {
  passed: number;
  cursor: CursorPlace | undefined;
  /** In the original, just after the last of them. */
  end: number;
  oldLines: number;
  newLines: number;
  newAtLineStart: boolean;
}

export interface Route extends LineStyle {
  original: ByteSource;
  patch: ByteSource;
  markBytes: number;
  /** Those of earlier calls on the same patch, in order. More are added, so that only the first far page costs a long walk. */
  waypoints?: Waypoint[];
}

const CHANGES_BETWEEN_WAYPOINTS = 512;

/** Passes the first `count` changes. `midLine` says that they end inside a line of either version. */
export function passChanges(route: Route, count: number): Waypoint & { midLine: boolean } {
  const { markBytes, codec, loneCrEndsLine, waypoints = [] } = route;
  const original = buffered(route.original);
  const unit = codec.lineFeed.length;
  const unitBefore = (source: ByteSource, at: number): string =>
    unit === 1 ? String.fromCharCode(source.read(at - 1, 1)[0] ?? 0) : codec.decode(source.read(at - unit, unit));

  let last: Waypoint = { passed: 0, cursor: undefined, end: markBytes, oldLines: 0, newLines: 0, newAtLineStart: true };
  for (const waypoint of waypoints) if (waypoint.passed <= count) last = waypoint;
  const cursor = new PatchCursor(route.patch, last.cursor);
  let { passed, end, newAtLineStart } = last;
  let addedLines = last.newLines - last.oldLines;
  const here = (): Waypoint => {
    const oldLines = last.oldLines + countEndings(original, last.end, end, route);
    return { passed, cursor: cursor.place, end, oldLines, newLines: oldLines + addedLines, newAtLineStart };
  };

  while (passed < count && cursor.next()) {
    const { offset, removed, inserted } = cursor;
    if (inserted.size > 0) newAtLineStart = endsLine(unitBefore(inserted, inserted.size), loneCrEndsLine);
    else if (offset > end) newAtLineStart = endsLine(unitBefore(original, offset), loneCrEndsLine);
    addedLines += countEndings(inserted, 0, inserted.size, route) - countEndings(original, offset, offset + removed, route);
    end = offset + removed;
    passed++;
    const isDue = passed >= (waypoints.at(-1)?.passed ?? 0) + CHANGES_BETWEEN_WAYPOINTS;
    // Counted in two parts, a CRLF would be two endings.
    if (isDue && (end === markBytes || unitBefore(original, end) !== '\r')) waypoints.push((last = here()));
  }
  return { ...here(), midLine: !newAtLineStart || (end > markBytes && !endsLine(unitBefore(original, end), loneCrEndsLine)) };
}

const known = new WeakMap<object, Waypoint[]>();

/** The waypoints of a patch, kept for as long as its owner is. */
export function waypointsOf(owner: object): Waypoint[] {
  const waypoints = known.get(owner) ?? [];
  known.set(owner, waypoints);
  return waypoints;
}
