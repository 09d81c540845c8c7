/** Each job follows the steps in docs/guide.md. */
import { docx, paragraph, run, wordPart } from '../../support/documents';

const stays = (path, ...contents) => [path, path, ...contents];

export async function episodes({ rebatch, dropFolder, shoot, applyAndCheck }) {
  await dropFolder('Season 1', [
    ['harbour.lights.s01e01.the.storm.720p.mkv', 'Harbour Lights S01E01 - The Storm.mkv'],
    ['harbour.lights.s01e01.the.storm.720p.en.srt', 'Harbour Lights S01E01 - The Storm.en.srt'],
    ['harbour.lights.s01e02.low.tide.720p.mkv', 'Harbour Lights S01E02 - Low Tide.mkv'],
    ['harbour.lights.s01e02.low.tide.720p.en.srt', 'Harbour Lights S01E02 - Low Tide.en.srt'],
    ['harbour.lights.s01e03.fog.1080p.mkv', 'Harbour Lights S01E03 - Fog.mkv'],
    ['harbour.lights.s01e04.the.last.ferry.720p.mkv', 'Harbour Lights S01E04 - The Last Ferry.mkv'],
    ['harbour.lights.s01e05.night.watch.1080p.mkv', 'Harbour Lights S01E05 - Night Watch.mkv'],
    stays('cover.jpg'),
  ]);
  await rebatch.row('storm.720p.mkv').locator('.new-name').click();
  await rebatch.page.keyboard.press('ControlOrMeta+A');
  await rebatch.page.keyboard.type('Harbour Lights S01E01 - The Storm.mkv\n');
  await rebatch.button('Do the same to the others').click();
  await rebatch.page.getByText(/^The rule fits/).waitFor();
  await shoot();
  await applyAndCheck();
}

export async function identifier({ rebatch, dropFolder, shoot, applyAndCheck }) {
  const checkout = (Name, name, folder) =>
    `import { ${Name} } from './${folder}/${Name}';\n\nexport function Checkout({ order }) {\n  const ${name} = <${Name} user={order.buyer} />;\n  return <Basket header={${name}} />;\n}\n`;
  await dropFolder('shop', [
    stays('.gitignore', 'dist\n'),
    stays('dist/app.js', 'userCard\n'),
    stays('README.md', '# Shop\n\nEach order shows a user card.\n', '# Shop\n\nEach order shows a profile tile.\n'),
    stays('src/api.ts', "export const USER_CARD_URL = '/v1/user_card';\n", "export const PROFILE_TILE_URL = '/v1/user_card';\n"),
    stays('src/checkout.tsx', checkout('UserCard', 'userCard', 'user-card'), checkout('ProfileTile', 'profileTile', 'profile-tile')),
    [
      'src/user-card/UserCard.tsx',
      'src/profile-tile/ProfileTile.tsx',
      'export const UserCard = () => <div className="user-card" />;\n',
      'export const ProfileTile = () => <div className="profile-tile" />;\n',
    ],
  ]);
  await rebatch.replace('user card', 'profile tile', 'Both');
  await rebatch.check('Preserve case').check();
  await rebatch.check('Folders too').check();
  await rebatch.settled();
  await rebatch.tab('Matches').click();
  await rebatch.match(2, 'src/api.ts').click();
  await shoot();
  await applyAndCheck();
}

export async function notes({ rebatch, dropFolder, shoot, applyAndCheck }) {
  await dropFolder('Notes', [
    [
      'Garden plan.md',
      'Garden-plan.md',
      '![The beds](pictures/north%20bed.png)\n\nOrder from the [[Seed list]] by March.\n',
      '![The beds](pictures/north-bed.png)\n\nOrder from the [[Seed-list]] by March.\n',
    ],
    [
      'Seed list.md',
      'Seed-list.md',
      'Beans go by [the fence](Garden%20plan.md#fence).\n',
      'Beans go by [the fence](Garden-plan.md#fence).\n',
    ],
    [
      'diary/Week 12.md',
      'diary/Week-12.md',
      'Dug as [planned](../Garden%20plan.md).\n\nThe Seed list is too long: [[Seed list#Herbs|herbs]] can wait.\n',
      'Dug as [planned](../Garden-plan.md).\n\nThe Seed list is too long: [[Seed-list#Herbs|herbs]] can wait.\n',
    ],
    stays('index.md', '- [[Garden plan]]\n- [This week](diary/Week%2012.md)\n', '- [[Garden-plan]]\n- [This week](diary/Week-12.md)\n'),
    ['pictures/north bed.png', 'pictures/north-bed.png'],
  ]);
  await rebatch.replace(' ', '-');
  await rebatch.page.getByText('1 space').waitFor();
  await rebatch.button('Update them').click();
  await rebatch.tab('Matches').click();
  await rebatch.match(1, 'Garden plan.md').waitFor();
  await shoot();
  await applyAndCheck();
}

export async function letters({ rebatch, dropFolder, shoot, applyAndCheck }) {
  const [OLD, NEW] = ['Miller &amp; Sons', 'Miller Group'];
  const letter = (firm, lines) =>
    docx(lines.map((line) => paragraph(run(line.replace('FIRM', firm)))).join(''), {
      'word/header1.xml': wordPart('hdr', paragraph(run(firm, '<w:b/>'), run(', 4 Mill Lane'))),
    });
  const row = (path, ...lines) => stays(path, letter(OLD, lines), letter(NEW, lines));
  await dropFolder('Letters', [
    row('About us.docx', `We began in 1962 as ${OLD}.`, 'Today FIRM has forty joiners.'),
    row('Offer.docx', 'Thank you for asking FIRM for an offer.'),
    row('Reminder.docx', 'Please pay FIRM within 14 days.'),
    row('Terms.docx', 'All goods belong to FIRM until they are paid for.'),
  ]);
  await rebatch.replace('Miller & Sons', NEW, 'Contents');
  await rebatch.button('Search them').click();
  await rebatch.match(1, 'About us.docx').click();
  await shoot();
  await applyAndCheck();
}
