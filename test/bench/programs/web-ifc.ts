// web-ifc index|read FILE: the peer. Prints the number of instances.
import { readFileSync } from 'node:fs';
import { IfcAPI } from 'web-ifc';

const [work, file] = process.argv.slice(2);
const api = new IfcAPI();
await api.Init();
const model = api.OpenModel(readFileSync(file!));
const lines = api.GetAllLines(model);
if (work === 'read') for (let at = 0, size = lines.size(); at < size; at++) api.GetLine(model, lines.get(at));
console.log(lines.size());
