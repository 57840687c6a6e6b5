import { sameName } from '../../text/names.ts';
import { constantString } from '../constant-string.ts';
import { importClosureOf } from '../implicit-interfaces.ts';
import type { Declaration, EnumerationItem, Expression, Reference } from '../model.ts';
import type { Spelling } from '../print.ts';
import { walkDeclaration, type ReferenceTarget } from '../references.ts';
import { rootOf } from '../types.ts';
import type { SchemaView } from '../view.ts';

export type Warn = (about: Declaration, message: string) => void;

/** Makes a reference for a generated tree. It has no position in any text. */
export function referenceTo<Target extends { name: string }>(target: Target): Reference<Target> {
  return { text: target.name, key: target.name.toLowerCase(), target, start: 0, end: 0 };
}

/** Gives each declaration its name in the long form's single scope, and rewrites the names in the strings of rules. */
export class LongFormNames {
  readonly spelling: Spelling = {
    name: ({ target, text }) => this.names.get(target) ?? text,
    substitute: (expression) => this.substitute(expression),
    entityOnlyAsGeneric: true,
  };

  private readonly names = new Map<ReferenceTarget | undefined, string>();
  private readonly taken = new Set<string>();
  private readonly itemCounts = new Map<string, number>();
  private readonly schemas;

  constructor(
    private readonly view: SchemaView,
    readonly schemaName: string,
  ) {
    this.schemas = new Map(importClosureOf(view.schema).map((schema) => [schema.key, schema]));
    const hidden = hiddenOnceRespelt(view);
    const ownsItsName = (declaration: Declaration): boolean =>
      view.declarationNamed(view.nameOf(declaration)) === declaration && !hidden.has(declaration);
    for (const declaration of view.declarations.filter(ownsItsName))
      this.names.set(declaration, this.fresh(view.nameOf(declaration)));
    for (const declaration of view.declarations) {
      if (!ownsItsName(declaration))
        this.names.set(declaration, this.fresh(`${declaration.schema.name}_dot_${declaration.name}`));
    }
    for (const { underlying } of view.types) {
      if (underlying.kind !== 'enumeration') continue;
      for (const { key } of underlying.items) this.itemCounts.set(key, (this.itemCounts.get(key) ?? 0) + 1);
    }
  }

  of(declaration: Declaration): string {
    return this.names.get(declaration) ?? declaration.name;
  }

  /** As TYPEOF spells it. */
  qualified(declaration: Declaration): string {
    return `${this.schemaName}.${this.of(declaration)}`.toUpperCase();
  }

  /** Claims the name, with a number after it if it is taken. */
  fresh(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.taken.has(name.toLowerCase()); number++) name = `${wanted}_${number}`;
    this.taken.add(name.toLowerCase());
    return name;
  }

  /** `type.item`, through the base that holds all items in the long form. */
  qualifiedItem(item: EnumerationItem): Expression {
    const base: Expression = { kind: 'name', reference: referenceTo(rootOf(item.owner)), start: 0, end: 0 };
    return { kind: 'attribute', base, reference: referenceTo(item), start: 0, end: 0 };
  }

  private substitute(expression: Expression): Expression | undefined {
    if (
      (expression.kind === 'name' || expression.kind === 'attribute') &&
      expression.reference.target?.kind === 'item'
    ) {
      const item = expression.reference.target;
      const isClear = expression.kind === 'name' && this.itemCounts.get(item.key) === 1 && !this.taken.has(item.key);
      return isClear ? undefined : this.qualifiedItem(item);
    }
    const value = constantString(expression, false);
    const rewritten = value === undefined ? undefined : this.rewrite(value);
    return rewritten === undefined ? undefined : { kind: 'string', value: rewritten, start: 0, end: 0 };
  }

  /** `'SCHEMA'`, `'SCHEMA.'`, `'SCHEMA.TYPE'` or `'SCHEMA.ENTITY.ATTRIBUTE'`; undefined for any other string. */
  private rewrite(value: string): string | undefined {
    const [first, second, third, ...rest] = value.split('.') as [string, ...string[]];
    const schema = this.schemas.get(first.toLowerCase());
    // On its own and in lower case, a schema's name is more likely data, such as an application protocol's name.
    if (!schema || rest.length > 0 || (second === undefined && first !== first.toUpperCase())) return undefined;
    const declaration = second === undefined ? undefined : schema.scope.get(second.toLowerCase())?.declaration;
    const feature =
      declaration?.kind === 'entity' && third ? this.view.typeOf(declaration).featureNamed(third) : undefined;
    const attribute = feature?.declarations.find(
      ({ key, redeclares }) => redeclares?.renamed && key === third!.toLowerCase(),
    );
    const respell = (written: string | undefined, name: string | undefined): string | undefined =>
      name === undefined || sameName(name, written) ? written : name.toUpperCase();
    return [
      this.schemaName.toUpperCase(),
      respell(second, declaration && this.of(declaration)),
      respell(third, attribute?.origin.name),
    ]
      .filter((part) => part !== undefined)
      .join('.');
  }
}

/**
 * The constants and functions that are used under two names, where an attribute or variable would hide the long form's
 * name.
 */
function hiddenOnceRespelt(view: SchemaView): Set<Declaration> {
  const localKeys = new Set(view.entities.flatMap(({ attributes }) => attributes.map(({ key }) => key)));
  const respelt = new Set<Declaration>();
  const keyOf = (declaration: Declaration): string => view.nameOf(declaration).toLowerCase();
  for (const declaration of view.declarations) {
    walkDeclaration(declaration, {
      variable: ({ key }) => localKeys.add(key),
      reference: ({ key, target }) => {
        if ((target?.kind === 'constant' || target?.kind === 'function') && key !== keyOf(target)) respelt.add(target);
      },
    });
  }
  return new Set([...respelt].filter((declaration) => localKeys.has(keyOf(declaration))));
}
