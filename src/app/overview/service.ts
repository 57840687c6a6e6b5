/** The worker's side of the overview of the open dataset. */
import { headerFieldsOf } from '../../dataset/header.ts';
import { productTreeOf, type ProductTree } from '../../library/product-structure/index.ts';
import { declaredStandardOf } from '../../library/standards/declared.ts';
import { entityCountsOf, exporterOf } from '../../overview/info.ts';
import { openAtFirst, rowsOf, type TreeRow } from '../../overview/tree-rows.ts';
import { workbench } from '../data/model/index.ts';

export interface FileFacts {
  title: string;
  subject: string | undefined;
  exporter: string | undefined;
  written: string;
  entities: { name: string; count: number }[];
}

const ROWS_AT_FIRST = 60;

let latest: { revision: number; tree: ProductTree; opens: ReturnType<typeof openAtFirst> } | undefined;

export const service = {
  facts(): FileFacts | undefined {
    const dataset = workbench.open?.dataset;
    if (!dataset) return undefined;
    const { title, subject } = declaredStandardOf(dataset.header);
    return {
      title: title || dataset.schemaName || 'No schema is named',
      subject,
      exporter: exporterOf(dataset.header),
      written: headerFieldsOf(dataset.header).time_stamp,
      entities: entityCountsOf(dataset),
    };
  },

  /** `toggled` has the paths of the rows that the user has opened or closed, against how they were at first. */
  tree(toggled: readonly string[]): { kind: ProductTree['kind']; rows: TreeRow[] } | undefined {
    const { open } = workbench;
    if (!open) return undefined;
    if (latest?.revision !== open.revision) {
      const tree = productTreeOf(open.dataset);
      latest = { revision: open.revision, tree, opens: openAtFirst(tree, ROWS_AT_FIRST) };
    }
    const { tree, opens } = latest;
    const paths = new Set(toggled);
    return { kind: tree.kind, rows: [...rowsOf(tree, (node, path, depth) => opens(node, depth) !== paths.has(path))] };
  },
};
