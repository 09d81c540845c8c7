import type { Note } from '#shared/plan/notes';

/** A few words for a row; the note's own sentence is in the detail pane. */
export const NOTE_LABELS: Record<Note['code'], string> = {
  'target-exists': 'Name is taken',
  'same-target': 'Same name twice',
  'empty-name': 'Empty name',
  'name-too-long': 'Name too long',
  'illegal-name': 'Name not allowed',
  'outside-folder': 'Leaves the folder',
  'read-only': 'Read-only',
  'time-limit': 'Rule took too long',
  missing: 'Not found',
  changed: 'Changed meanwhile',
  'no-room': 'No room',
  disk: 'Disk error',
  'missing-metadata': 'Metadata missing',
  'bad-value': 'Value does not fit',
  'too-large': 'Too large',
  'unclosed-block': 'Unclosed block',
  encoding: 'Encoding problem',
  binary: 'Binary file',
  link: 'Link',
  special: 'Not a plain file',
  'same-file': 'Reached twice',
  unreadable: 'Unreadable',
  hidden: 'Hidden',
  ignored: 'In .gitignore',
  'encoding-guess': 'Encoding guessed',
  'windows-name': 'Not for Windows',
  numbered: 'Numbered',
};

export const isWarning = ({ code }: Note): boolean => code === 'encoding-guess' || code === 'windows-name';
