import type { Declaration, Schema } from './model.ts';

export interface Counts {
  name: string;
  entities: number;
  types: number;
  functions: number;
  rules: number;
}

/** The schema's own declarations, those nested in functions and rules included. */
export function countsOf(schema: Schema): Counts {
  const declarations = schema.declarations.flatMap(withNested);
  const count = (kind: Declaration['kind']): number =>
    declarations.filter((declaration) => declaration.kind === kind).length;
  return {
    name: schema.name,
    entities: count('entity'),
    types: count('type'),
    functions: count('function'),
    rules: count('rule'),
  };
}

function withNested(declaration: Declaration): Declaration[] {
  return [declaration, ...('declarations' in declaration ? declaration.declarations.flatMap(withNested) : [])];
}
