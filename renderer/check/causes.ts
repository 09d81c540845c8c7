/** What helps all the files of one cause at once. A note that is not listed here needs only its label in `note-labels.ts`. */
import type { Note } from '#shared/plan/notes';
import { setFilters, setOptions } from '../job/recipe';

interface WayOut {
  label: string;
  run: () => void;
}

const numberThem: WayOut = { label: 'Number the duplicates', run: () => setOptions({ onConflict: 'number' }) };

export const WAYS_OUT: Partial<Record<Note['code'], WayOut>> = {
  'same-target': numberThem,
  'target-exists': numberThem,
  hidden: { label: 'Take in hidden files', run: () => setFilters({ hidden: true }) },
  ignored: { label: 'Take in ignored files', run: () => setFilters({ ignored: true }) },
  duplicate: { label: 'Take in duplicates', run: () => setFilters({ duplicates: 'include' }) },
  package: { label: 'Take in packages', run: () => setFilters({ packages: true }) },
  'in-cloud': { label: 'Download them', run: () => setFilters({ download: true }) },
  mention: { label: 'Mend all', run: () => setOptions({ updateMentions: true }) },
  'no-text': { label: 'Read the scans', run: () => setOptions({ ocr: true }) },
  undated: { label: 'Use the modified date', run: () => setOptions({ undated: 'mtime' }) },
};
