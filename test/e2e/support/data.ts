import { expect, type Locator, type Page } from '@playwright/test';
import { downloadOf } from './test.ts';

/**
 * What to put into a field:
 * - a string is typed, or chosen in a list; in a reference field it is a date, a duration or a search, then Enter;
 * - a number is the id of the instance to refer to;
 * - `{ new: 'Entity', ...attributes }` creates the instance in place;
 * - an array adds one member for each item.
 */
export type Entry = string | number | readonly Entry[] | ({ new: string } & Entries);
export type Entries = { readonly [attribute: string]: Entry };

/** The Data workspace, driven as a user would. */
export class DataWorkspace {
  readonly pane: Locator;
  /** The selected instance's fields. */
  readonly form: Locator;
  readonly problems: Locator;
  readonly verdict: Locator;
  readonly saving: Locator;
  readonly datasets: Locator;
  readonly graph: Locator;
  readonly dialog: Locator;

  constructor(readonly page: Page) {
    this.pane = page.getByRole('complementary', { name: 'Instance', exact: true });
    this.form = this.pane.getByRole('group', { name: /^#\d+ / }).first();
    this.problems = page.getByRole('listbox', { name: 'Problems' }).getByRole('option');
    this.verdict = page.getByRole('status', { name: 'Verdict' });
    this.saving = page.getByRole('status', { name: 'Saving' });
    this.datasets = page.getByRole('list', { name: 'Datasets' });
    this.graph = page.getByRole('application', { name: 'Instance graph' });
    this.dialog = page.getByRole('dialog');
  }

  /** Loads the app. */
  async goto(address = '') {
    await this.page.goto(`./#/data${address && `/${address}`}`);
    await expect(this.page.getByRole('heading', { name: 'Datasets' })).toBeVisible();
  }

  /** Loads the app with a bundled example, by its id. */
  async openExample(id: string, query = '') {
    await this.goto(`example-${id}${query && `?${query}`}`);
    await expect(this.verdict).toHaveText('No problems');
  }

  /** In the Data workspace, which must be in view. */
  async newDataset({ name = '', schema }: { name?: string; schema?: string } = {}) {
    await this.page.getByRole('button', { name: 'New dataset…' }).click();
    await this.dialog.getByLabel('Name').fill(name);
    if (schema) await this.dialog.getByLabel('Schema').selectOption(schema);
    await this.dialog.getByRole('button', { name: 'Create' }).click();
    await expect(this.page.getByRole('combobox', { name: 'Find an entity' })).toBeFocused();
    await this.page.keyboard.press('Escape');
  }

  /** Gives the new instance's id. */
  async create(entity: string, entries: Entries = {}) {
    const before = this.page.url();
    await this.page.getByRole('button', { name: 'New instance', exact: true }).click();
    await this.page.getByRole('combobox', { name: 'Find an entity' }).fill(entity);
    await this.page.keyboard.press('Enter');
    await expect(this.page).not.toHaveURL(before);
    const id = this.selection();
    await expect(this.form).toHaveAccessibleName(`#${id} ${entity}`);
    await expect(this.form.and(this.page.locator(':focus-within'))).toBeVisible();
    await this.fill(entries);
    return id;
  }

  selection() {
    return Number(/select=(\d+)/.exec(this.page.url())![1]);
  }

  async select(id: number) {
    const search = this.page.getByRole('searchbox', { name: 'Find an instance' });
    await search.fill(`#${id}`);
    const rows = this.page.getByRole('listbox', { name: 'Instances', exact: true }).getByRole('option');
    await expect(rows).toHaveText([/./, new RegExp(`^#${id}\\b`)]);
    await rows.last().click();
    await search.clear();
    await expect(this.form).toHaveAccessibleName(new RegExp(`^#${id} `));
  }

  /** All that the form shows of one attribute. */
  attribute(name: string, form = this.form) {
    return form.locator(`> [data-attribute="${name}"]`);
  }

  /** An attribute's control. */
  field(name: string, form = this.form) {
    return this.attribute(name, form).getByLabel(name, { exact: true }).first();
  }

  async fill(entries: Entries, form = this.form) {
    for (const [name, entry] of Object.entries(entries)) await this.enter(this.attribute(name, form), name, entry);
  }

  async showView(label: string) {
    await this.page.getByRole('radio', { name: label, exact: true }).click();
  }

  /** Takes an item of the Export menu. */
  async export(format = 'Part 21') {
    await this.page.getByRole('button', { name: 'Export', exact: true }).click();
    return downloadOf(this.page, () => this.page.getByRole('menuitem', { name: format }).first().click());
  }

  /** The records of the exported Part 21 file. */
  async records() {
    return (await this.export()).text.split('\n').filter((line) => line.startsWith('#'));
  }

  async expectValid() {
    await expect(this.problems).toHaveText([]);
    await expect(this.verdict).toHaveText('No problems');
  }

  /** Waits until the store has all that was entered. The export makes sure that the worker has seen it. */
  async expectSaved() {
    await this.export();
    await expect(this.saving).toHaveText('Saved');
  }

  private async enter(scope: Locator, label: string, entry: Entry): Promise<void> {
    const control = scope.getByLabel(label, { exact: true }).first();
    if (typeof entry === 'string' || typeof entry === 'number') return this.type(control, entry);
    if ('new' in entry) {
      const { new: entity, ...entries } = entry;
      await control.fill(entity);
      await this.page.getByRole('option', { name: `New ${entity}`, exact: true }).click();
      const nested = control.locator('xpath=../following-sibling::*').getByRole('group').first();
      await expect(nested.and(this.page.locator(':focus-within'))).toBeVisible();
      return this.fill(entries, nested);
    }
    for (const member of entry) {
      const count = await control.locator('> ol > li').count();
      await control.getByRole('button', { name: `Add to ${label}`, exact: true }).click();
      await this.enter(control, `${label} ${count + 1}`, member);
    }
  }

  private async type(control: Locator, entry: string | number) {
    if (await control.evaluate((element) => element instanceof HTMLSelectElement))
      return void (await control.selectOption({ label: String(entry) }));
    await control.fill(typeof entry === 'number' ? `#${entry}` : entry);
    if ((await control.getAttribute('role')) !== 'combobox') return;
    await control.press('Enter');
    if ((await control.getAttribute('data-control')) === 'reference') await expect(control).toHaveValue(/^#\d+ /);
  }
}
