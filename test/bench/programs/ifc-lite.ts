// ifc-lite FILE: the peer reads every instance with its attributes. Prints their number.
import { readFileSync } from 'node:fs';
import { EntityExtractor, StepTokenizer } from '@ifc-lite/parser';

const bytes = readFileSync(process.argv[2]!);
const extractor = new EntityExtractor(bytes);
let count = 0;
for (const { expressId, type, offset, length, line } of new StepTokenizer(bytes).scanEntitiesFast()) {
  if (extractor.extractEntity({ expressId, type, byteOffset: offset, byteLength: length, lineNumber: line })) count++;
}
console.log(count);
