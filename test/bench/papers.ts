import fs from 'node:fs';
import { drawing, pdfOf, table } from '../support/papers';
import { words } from './inputs';
import { mustEqual, race, ratio, REBATCH, sh, WORK } from './measure';

const BILLS = 1000;

/** One page, with a head and forty items. */
function bill(number, vocabulary) {
  const item = (row) => [vocabulary.slice(row + number, row + number + 2).join(' '), `${row} pieces`, `${number}.50`];
  const head = [
    ['Payment due:', '30 June 2032'],
    ['Invoice number:', `W-${number}`],
    ['Invoice date:', '4 March 2031'],
  ];
  return pdfOf([drawing([[60, 70, 'Harbour Water', 20], ...table(...head, ...Array.from({ length: 40 }, (_, row) => item(row)))])]);
}

export function bills() {
  const vocabulary = words(3000, 2);
  fs.mkdirSync(`${WORK}/bills`);
  for (let number = 0; number < BILLS; number++) fs.writeFileSync(`${WORK}/bills/${number}.pdf`, bill(number, vocabulary));
  const call = `${REBATCH} rename 's/.*/\${doc.date} \${doc.heading} \${doc.field:Invoice number}/' --part stem bills`;
  mustEqual('The count of renames', JSON.parse(sh(`${call} --json`)).totals.renames, BILLS);
  const times = race({ ours: call, peer: 'for file in bills/*.pdf; do pdftotext "$file" -; done' }, { rounds: 2 });
  return [ratio('Preview names from the text of 1,000 PDFs', times.ours, 'pdftotext, one by one', times.peer, 1)];
}
