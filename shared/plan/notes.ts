/** What a rule can find wrong with a file. */
export type FileProblemCode =
  'document' | 'no-text' | 'missing-metadata' | 'bad-value' | 'ambiguous-date' | 'too-large' | 'unclosed-block' | 'encoding';

/** Codes appear in JSON output, so they never change their meaning. */
type ProblemCode =
  | FileProblemCode
  | 'target-exists'
  | 'same-target'
  | 'empty-name'
  | 'name-too-long'
  | 'illegal-name'
  | 'outside-folder'
  | 'read-only'
  | 'time-limit'
  | 'missing'
  | 'changed'
  | 'changed-under-typing'
  | 'links'
  | 'no-room'
  | 'disk';

export type SkipCode =
  | 'document'
  | 'links'
  | 'binary'
  | 'link'
  | 'special'
  | 'same-file'
  | 'already-there'
  | 'duplicate'
  | 'destination'
  | 'unreadable'
  | 'hidden'
  | 'ignored'
  | 'package'
  | 'in-cloud'
  | 'cloud-stub'
  | 'undated'
  | 'unfinished'
  | 'encoding-guess';

type WarningCode =
  | 'shared-string'
  | 'no-text'
  | 'ocr'
  | 'unread-text'
  | 'left-in-document'
  | 'out-of-step'
  | 'doubt'
  | 'windows-name'
  | 'case-twin'
  | 'encoding-guess'
  | 'numbered'
  | 'extension'
  | 'companions'
  | 'repeated'
  | 'date-format'
  | 'php-length'
  | 'tilde-folder'
  | 'season-guess'
  | 'mention'
  | 'unclosed-element';

/** Something to say of one file. The message is a sentence that leaves out the file's own name. */
export interface Note<Code extends string = ProblemCode | SkipCode | WarningCode> {
  code: Code;
  message: string;
  /** The line of the file that it is about. */
  line?: number;
  /** The unticked change of that file which would put it right. Only the window is offered such changes. */
  changeId?: number;
}

export type Problem = Note<ProblemCode>;

/** It stops nothing. */
export type Warning = Note<WarningCode>;

export interface FileNote extends Note {
  path: string;
}

export const NEVER_OPENED: Note<'special'> = { code: 'special', message: 'It is a pipe, socket or device, which is never opened.' };
