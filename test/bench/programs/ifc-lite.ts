// ifc-lite FILE: the peer parses the file, and then reads every instance with its attributes. Prints their number.
import { readFileSync } from 'node:fs';
import { EntityExtractor, IfcParser } from '@ifc-lite/parser';

const { buffer, byteOffset, length } = readFileSync(process.argv[2]!);
const whole = length === buffer.byteLength ? buffer : buffer.slice(byteOffset, byteOffset + length);
// The parser logs its progress, and the output is to hold only the count.
console.log = () => {};
const { source, entityIndex } = await new IfcParser().parseColumnar(whole);
const extractor = new EntityExtractor(source);
let count = 0;
for (const [, entry] of entityIndex.byId) if (extractor.extractEntity(entry)) count++;
process.stdout.write(`${count}\n`);
