import { EOL } from 'node:os';
import { test as base, expect } from '@playwright/test';
import { jpeg, tiff } from '../support/photos';
import { layTree, readTree, removeTempFolders, tempFolder } from '../support/tree';
import { drop, inMain, launch, quit } from './launch';

export { expect };

/** A photo taken at a time such as `2024:06:01 10:00:00`. */
export const photo = (taken) => jpeg(tiff({ 0x110: 'X100', 0x8769: { directory: { 0x9003: taken } } }));

const COLUMNS = {
  Name: 'name',
  'New name': 'newName',
  Status: 'status',
  Size: 'size',
  'Date modified': 'mtime',
  'Date taken': 'taken',
};

/** The real window, on a folder and a data folder of its own. */
export class Rebatch {
  base = tempFolder();
  home = `${this.base}/home`;
  root = `${this.base}/files`;
  errors = [];
  app;
  page;

  async start(...args) {
    Object.assign(this, await launch(this.home, args));
    this.page.setDefaultTimeout(30_000);
    this.page.on('pageerror', (error) => this.errors.push(error.stack));
    this.page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    await this.button('History').waitFor();
    return this.page;
  }

  async quit() {
    const { app } = this;
    this.app = undefined;
    if (app) await quit(app);
  }

  async restart(...args) {
    await this.quit();
    return this.start(...args);
  }

  /** Starts the app and drops a folder of these files on it. */
  async open(files) {
    layTree(this.root, files);
    await this.start();
    await drop(this.page, [this.root]);
    await this.settled();
    return this.page;
  }

  inMain = (run, value) => inMain(this.app, run, value);

  /** The system's dialogs cannot be driven, so the next ones answer with this path. */
  answerDialogs = (path) =>
    this.inMain(({ dialog }, chosen) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen });
    }, path);

  clipboard = async () => (await this.inMain(({ clipboard }) => clipboard.readText())).replaceAll(EOL, '\n');

  async paste(locator, text) {
    await this.inMain(({ clipboard }, copied) => clipboard.writeText(copied), text);
    await locator.focus();
    await this.page.keyboard.press('ControlOrMeta+V');
  }

  resize = (width, height) =>
    this.inMain(({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size), [width, height]);

  /** As when the system's theme changes. */
  async useTheme(theme) {
    await this.inMain(({ nativeTheme }, source) => void (nativeTheme.themeSource = source), theme);
    await this.page.waitForFunction((scheme) => matchMedia(`(prefers-color-scheme: ${scheme})`).matches, theme);
  }

  async drag(from, to, position) {
    await from.hover();
    await this.page.mouse.down();
    const { x, y, width, height } = await to.boundingBox();
    await this.page.mouse.move(x + (position?.x ?? width / 2), y + (position?.y ?? height / 2), { steps: 12 });
    await this.page.mouse.up();
  }

  tree = () => readTree(this.root);
  role = (role, name, within = this.page) => within.getByRole(role, { name, exact: typeof name === 'string' });
  button = (name, within) => this.role('button', name, within);
  box = (name, within) => this.role('textbox', name, within);
  check = (name, within) => this.role('checkbox', name, within);
  choose = (name, label, within) => this.role('combobox', name, within).selectOption({ label });
  rule = (number) => this.role('region', new RegExp(`^Rule ${number}:`));
  rows = () => this.page.locator('[role=row][data-index]');
  row = (text) => this.rows().filter({ hasText: text });
  /** The cells of a column of the table of files, by its heading. A column with nothing in it has none. */
  column = (heading) => this.rows().locator(`[data-column=${COLUMNS[heading]}]`);
  /** The tick of a file's nth match, in the list of matches. */
  match = (number, file) => this.check(`Match ${number} in ${file}`);
  tab = (label) => this.role('radio', new RegExp(`^${label}( [\\d,]+)?$`), this.page.locator('.tabs'));
  status = () => this.page.locator('footer').getByRole('status');
  notice = () => this.role('region', 'Notices');
  done = () => this.role('heading', /^Done:/);
  dialog = () => this.page.getByRole('dialog');
  applyButton = () => this.button(/^Apply/);

  /** The text of a box, with its chips as they are typed. */
  textOf = (box) => box.evaluate((element) => element.value ?? element.closest('[data-text]').dataset.text);

  settled = () => expect(this.status()).toHaveAttribute('aria-busy', 'false');

  async menu(button, item, within) {
    await this.button(button, within).click();
    await this.page
      .getByRole('menuitem')
      .filter({ has: this.page.getByText(item, { exact: true }) })
      .click();
  }

  addRule = (title) => this.menu('Add rule', title);

  /** Chooses a row by its old name. A click on its new name would begin to type there. */
  async pick(text, how) {
    // The end of a preview may bring an offer, which moves the rows from under the pointer.
    await this.settled();
    await this.column('Name').filter({ hasText: text }).click(how);
  }

  /** The section of To check for a cause, by its label. */
  async cause(label) {
    await this.tab('To check').click();
    return this.role('region', label);
  }

  async replace(find, replacement, target) {
    if (target) await this.role('radio', target).click();
    await this.box('Find').fill(find);
    await this.box('Replace with').fill(replacement);
    if (find !== '' && replacement === '') await this.check('Delete the matches').check();
    await this.settled();
  }

  async apply() {
    await this.settled();
    await this.applyButton().click();
    await this.button('Confirm').click();
    await expect(this.done()).toBeVisible();
  }

  /** From the Done screen to fresh rules on the same folders. */
  async newBatch() {
    await this.button('New batch').click();
    await this.settled();
  }

  /** Applies, checks the whole tree, undoes, and checks that it is as before. */
  async roundTrip(expected) {
    const before = this.tree();
    await this.apply();
    expect(this.tree()).toEqual(expected);
    await this.undo();
    expect(this.tree()).toEqual(before);
  }

  async undo() {
    await this.button('Undo').click();
    await expect(this.notice()).toContainText('Undone:');
  }
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  rebatch: async ({}, use) => {
    const rebatch = new Rebatch();
    await use(rebatch);
    await rebatch.quit();
    removeTempFolders();
    expect(rebatch.errors).toEqual([]);
  },
});
