/** `npm run screenshot`: draws the README's picture from the real window. */
import { lacksDisplay, startXvfb } from '../../build/display';
import { layTree, removeTempFolders } from '../support/tree';
import { Rebatch } from './window';

const SHOP = {
  'README.md': '# Shop\n\nEach order shows a user card.\n',
  'package.json': '{}\n',
  'src/api.ts': "export const USER_CARD_URL = '/v1/user_card';\n",
  'src/checkout.tsx': `import { Basket } from './basket';
import { UserCard } from './user-card/UserCard';

export function Checkout({ order }) {
  const userCard = order.buyer && <UserCard user={order.buyer} />;
  return <Basket items={order.items} header={userCard} />;
}
`,
  'src/basket.tsx': '',
  'src/user-card/UserCard.tsx': 'export const UserCard = () => <div className="user-card" />;\n',
  'src/user-card/user-card.css': '.user-card {}\n.user-card:hover {}\n',
  'test/user_card_test.py': 'def test_user_card(): pass\n',
};

const stopDisplay = lacksDisplay() ? await startXvfb() : null;
const rebatch = new Rebatch();
try {
  const page = await rebatch.start(layTree(`${rebatch.base}/shop`, SHOP));
  await rebatch.useTheme('light');
  await rebatch.resize(1120, 680);
  await rebatch.check('Preserve case').check();
  await rebatch.check('Folders too').check();
  await rebatch.replace('user card', 'profile tile', 'Both');
  await rebatch.column('Name').filter({ hasText: 'checkout' }).click();
  await page.getByText('6 changes').waitFor();
  await page.screenshot({ path: 'docs/window.png', animations: 'disabled' });
} finally {
  await rebatch.quit();
  removeTempFolders();
  stopDisplay?.();
}
