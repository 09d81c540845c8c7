/** Each job follows the steps in docs/guide.md. */
import { bill } from '../../support/papers';

export async function downloads({ rebatch, dropFolder, shoot, applyAndCheck }) {
  await dropFolder('Downloads', [
    ['backup-2031.tar.gz', 'Archives/backup-2031.tar.gz'],
    ['Ferry times.pdf', 'Documents/Ferry times.pdf', 'ferry'],
    ['Ferry times (1).pdf', 'Duplicates/Ferry times (1).pdf', 'ferry'],
    ['harbour.png', 'Pictures/harbour.png'],
    ['Lease.docx', 'Documents/Lease.docx'],
    ['linux.iso.crdownload', 'linux.iso.crdownload'],
    ['setup.exe', 'Installers/setup.exe'],
    ['talk.mp4', 'Videos/talk.mp4'],
  ]);
  await rebatch.button('Sort them by kind').click();
  await rebatch.page.getByText('Same as Ferry times.pdf').waitFor();
  await shoot();
  await applyAndCheck();
}

export async function papers({ rebatch, dropFolder, shoot, applyAndCheck }) {
  await dropFolder('Bills', [
    ['download (3).pdf', '2031-03-04 Harbour Water W-1042.pdf', bill('Harbour Water', 'W-1042', '4 March 2031')],
    ['scan0001.pdf', '2031-05-17 Northern Power 77810.pdf', bill('Northern Power', '77810', '17 May 2031')],
    ['scan0002.pdf', '2031-06-03 Harbour Water W-1187.pdf', bill('Harbour Water', 'W-1187', '3 June 2031')],
  ]);
  await rebatch.button('Name them by what they say').click();
  await rebatch.role('region', 'First page').getByTitle('Add “Invoice number” to the name').click();
  await rebatch.row('2031-06-03 Harbour Water W-1187.pdf').waitFor();
  await shoot();
  await applyAndCheck();
}
