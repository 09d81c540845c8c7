/** `npm run reference`: brings the manual's generated tables up to date. */
import { writeFileSync } from 'node:fs';
import { referencePages } from './reference-tables';

for (const { file, wanted } of await referencePages()) writeFileSync(file, wanted);
