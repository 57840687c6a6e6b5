// browse FILE SCHEMA: what the app needs before it can list instances by entity. Prints their number.
import { openDataset } from '../../../src/cli/datasets.ts';

const [file, schema] = process.argv.slice(2);
const dataset = openDataset(file!, { schema: [schema!] }).dataset!;
console.log(dataset.extents().reduce((sum, { indexes }) => sum + indexes.length, 0));
