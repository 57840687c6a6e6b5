import type { Declaration, Schema } from '../model.ts';
import { bindRedeclarations } from './attributes.ts';
import { checkCircles } from './circles.ts';
import { checkDeclaration } from './declarations.ts';
import { linkEntities } from './inheritance.ts';
import { resolveInterfaces } from './interfaces.ts';
import { Resolution } from './resolution.ts';
import { Scope } from './scope.ts';
import { bindTypeNames, linkTypes } from './type-names.ts';

export interface Resolved extends Pick<Resolution, 'schemas' | 'findings' | 'excused' | 'open'> {
  /** The names of the schemas that are imported but declared nowhere. */
  missing: string[];
}

const NO_NAMES = new Map<string, never>();

/**
 * Fills in the targets of all references. Each pass relies on the ones before it having seen every schema.
 * @param previous An earlier result. The schemas that it has resolved are only read.
 */
export function resolve(
  schemasByKey: ReadonlyMap<string, Schema>,
  damaged: ReadonlySet<Declaration | Schema>,
  previous?: Resolved,
): Resolved {
  const resolution = new Resolution([...schemasByKey.values()], damaged, previous);
  const missing = resolveInterfaces(resolution, schemasByKey);

  const scopes = new Map<Declaration, Scope>();
  for (const schema of resolution.pending) openScopes(schema.declarations, Scope.of(resolution, schema), scopes);
  for (const [declaration, scope] of scopes) bindTypeNames(declaration, scope);
  linkTypes(ofKind(scopes, 'type'));
  for (const entity of linkEntities(ofKind(scopes, 'entity'))) bindRedeclarations(entity, scopes.get(entity)!);
  for (const [declaration, scope] of scopes) checkDeclaration(declaration, scope);
  checkCircles(scopes);

  const { schemas, findings, excused, open } = resolution;
  return { schemas, findings, excused, open, missing };
}

function openScopes(declarations: readonly Declaration[], outer: Scope, scopes: Map<Declaration, Scope>): void {
  for (const declaration of declarations) {
    if (!('body' in declaration)) {
      scopes.set(declaration, outer.inner(NO_NAMES, declaration));
      continue;
    }
    const parameters = declaration.kind === 'rule' ? [] : declaration.parameters;
    const names = [...parameters, ...declaration.declarations, ...declaration.locals];
    const scope = outer.inner(outer.resolution.indexDistinct(declaration.schema, names, declaration.name), declaration);
    scopes.set(declaration, scope);
    openScopes(declaration.declarations, scope, scopes);
  }
}

function ofKind<Kind extends Declaration['kind']>(
  scopes: ReadonlyMap<Declaration, Scope>,
  kind: Kind,
): Map<Extract<Declaration, { kind: Kind }>, Scope> {
  return new Map(
    [...scopes].filter((entry): entry is [Extract<Declaration, { kind: Kind }>, Scope] => entry[0].kind === kind),
  );
}
