/** The query that the arguments of `extract` stand for. */
import { querySchema, type Query } from '#shared/rules/extract/query';
import { SCRIPT_FLAGS } from '../call/commands';
import { refuseFlags, type Call } from '../call/parse';
import type { Session } from '../session';
import { dialectOf, readScript } from './inputs';
import { readTable } from './tables';

export async function queryOf(session: Session, call: Call): Promise<Query> {
  const { flags } = call;
  if (flags.select === undefined) refuseFlags(flags, ['attr', 'field'], 'needs --select');
  if (flags.field) refuseFlags(flags, ['attr', 'matches', 'list', 'expression', 'file'], 'does not go with --field');
  if (flags.matches === undefined) refuseFlags(flags, ['plain', 'lines'], 'needs --matches');
  const common = {
    selector: flags.select,
    attribute: flags.attr,
    binary: flags.binary,
    documents: flags.documents,
    ocr: flags.ocr,
    unique: flags.unique,
    wholeFile: flags['whole-file'],
    dialect: dialectOf(flags),
    ignoreCase: flags['ignore-case'],
    word: flags.word,
  };
  if (flags.matches !== undefined) {
    refuseFlags(flags, ['expression', 'file', 'list'], 'does not go with --matches');
    if (flags.lines) refuseFlags(flags, ['whole-file'], 'does not go with --lines');
    return querySchema.parse({ ...common, by: 'matches', pattern: flags.matches, regex: !flags.plain, wholeLines: flags.lines });
  }
  if (flags.list !== undefined) {
    refuseFlags(flags, [...SCRIPT_FLAGS, 'whole-file'], 'does not go with --list');
    return querySchema.parse({ ...common, by: 'list', items: (await readTable(session, 'list', flags.list, call)).items });
  }
  refuseFlags(flags, ['ignore-case'], 'needs --matches or --list; in a script, write /pattern/I');
  refuseFlags(flags, ['word'], 'needs --matches or --list');
  const needsNoScript = flags.select !== undefined || flags['list-files'] || flags.rows;
  if (!needsNoScript || call.scriptParts.length > 0)
    return querySchema.parse({ ...common, by: 'script', script: await readScript(session, call) });
  refuseFlags(flags, [...SCRIPT_FLAGS, 'whole-file'], 'needs a script, which here takes -e');
  return querySchema.parse({ ...common, by: flags.select === undefined ? 'files' : 'selector', fields: flags.field });
}
