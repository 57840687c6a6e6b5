import { expect, type Page } from '@playwright/test';
import { canvasOf, drawn, openDiagram, symbolOf } from './diagram.ts';
import { downloadOf, dropFiles } from './test.ts';

export const WORKSHOP = `SCHEMA Workshop;

USE FROM Event_arm (Event);

TYPE grade = ENUMERATION OF (apprentice, master);
END_TYPE;

(* Somebody who works here. *)
ENTITY Worker;
  name : STRING;
  rank : grade;
END_ENTITY;

ENTITY Job;
  done_by : Worker; -- Who answers for it.
  start : OPTIONAL Event;
WHERE
  WR1 : 'WORKSHOP.WORKER' IN TYPEOF(done_by);
END_ENTITY;

END_SCHEMA;
`;

export const editorOf = (page: Page) => page.getByRole('textbox', { name: /^Text of / });
export const buttonOf = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });

export async function expectDiagramOf(page: Page, schema: string) {
  await expect(canvasOf(page)).toHaveAccessibleName(`EXPRESS-G diagram of ${schema}`);
  await drawn(page);
}

export async function openWorkshop(page: Page) {
  await openDiagram(page, 'Event_arm');
  await dropFiles(page, { 'workshop.exp': WORKSHOP });
  await expectDiagramOf(page, 'Workshop');
  await expect(buttonOf(page, 'Add entity')).toBeVisible();
}

export async function selectSymbol(page: Page, name: string) {
  await symbolOf(page, name).click();
  await expect(symbolOf(page, name)).toHaveClass(/\bchosen\b/);
}

export async function schemaAction(page: Page, name: string) {
  await buttonOf(page, 'Schema actions').click();
  await page.getByRole('menuitem', { name }).click();
}

export const downloadedText = async (page: Page) =>
  (await downloadOf(page, () => schemaAction(page, 'Download the EXPRESS text'))).text;

/** Puts the cursor at the end of the first line that has this text. */
export async function goToLine(page: Page, text: string) {
  await editorOf(page).locator('.cm-line', { hasText: text }).first().click();
  await page.keyboard.press('End');
}

/** Fills the fields of the open dialog by their labels, and submits it with Enter. */
export async function submit(page: Page, fields: Record<string, string>) {
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();
  await drawn(page);
}
