import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, vi } from 'vitest';
import { DatasetWorkbench } from '../../../src/app/data/model/workbench/workbench.ts';
import { closeDatabase } from '../../../src/app/storage/database.ts';
import { SchemaSets } from '../../../src/app/worker/schema-sets.ts';
import { finish } from '../../../src/dataset/work.ts';
import { compile } from '../../../src/express/compile.ts';
import { editionOfSchema } from '../../../src/library/standards/index.ts';
import { datasetText } from '../../exchange/dataset-text.ts';

beforeEach(() => {
  vi.restoreAllMocks();
  closeDatabase();
  globalThis.indexedDB = new IDBFactory();
});

export const driver = { drive: async (work) => finish(work) };

/** A schema set of one file. */
export function setOf(id: string, text: string) {
  const compilation = compile([{ name: `${id}.exp`, text }]);
  const schemas = compilation.schemas.map((schema) => ({ name: schema.name, published: editionOfSchema(schema) }));
  return { id, name: id, schemas, compilesQuickly: true, compilation: () => compilation };
}

const setsWith = (declarations?: string) =>
  declarations === undefined ? [] : [setOf('own', `SCHEMA s; ${declarations} END_SCHEMA;`)];

export const part21 = (schema: string, records: string) =>
  `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('${schema}'));ENDSEC;
DATA;${records}ENDSEC;END-ISO-10303-21;`;

/** One browser tab on the test's store. It has the schema `s` with these declarations, or else the bundled ones. */
export function newTab(declarations?: string) {
  const sets = new SchemaSets();
  sets.all = setsWith(declarations);
  const workbench = new DatasetWorkbench({ sets, onChange() {} });
  return {
    workbench,
    sets,
    act: (action) => workbench.open.act(action),
    set: (id, attribute, value, run?) => workbench.open.act({ kind: 'set', id, attribute, value, run }),
    async open(text: string) {
      const id = await workbench.import({ name: 'file', file: 'file.stp', contents: new Blob([text]) }, driver);
      await this.saved();
      return id;
    },
    async saved() {
      await workbench.open.autosave.settled();
      return workbench.open.autosave.state;
    },
    editSchema(changed: string) {
      sets.all = setsWith(changed);
      workbench.open.rebind();
      void workbench.findSchema(driver);
    },
    records: () => datasetText(workbench.open.dataset, 'stp').match(/^#.*/gm) ?? [],
  };
}

/** A tab that has the records open. */
export async function tabWith(declarations: string, records: string) {
  const tab = newTab(declarations);
  await tab.open(part21('S', records));
  return tab;
}
