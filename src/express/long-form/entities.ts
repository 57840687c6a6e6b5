/**
 * Rewrites entities for the 1994 edition: folds subtype constraints into them, and replaces RENAMED, GENERIC and
 * TOTAL_OVER.
 */
import type {
  Attribute,
  AttributeReference,
  Declaration,
  DefinedType,
  Entity,
  Expression,
  InverseAttribute,
  SupertypeExpression,
  Type,
} from '../model.ts';
import { parse } from '../parser/parse.ts';
import { subtypesIn } from '../references.ts';
import { innermostTypeOf, namedTypeIn } from '../types.ts';
import type { SchemaView } from '../view.ts';
import { referenceTo, type LongFormNames, type Warn } from './names.ts';
import { plainSelect } from './types.ts';

const NOWHERE = { start: 0, end: 0 };

/** The entity, and a select for each of its attributes that has a GENERIC type. */
export function foldEntity(entity: Entity, view: SchemaView, names: LongFormNames, warn: Warn): Declaration[] {
  const selects: DefinedType[] = [];
  const concrete = (attribute: Attribute): Attribute => {
    if (innermostTypeOf(attribute.type).kind !== 'generic') return attribute;
    const select = selectOfRedeclarations(attribute, view, names);
    if (select) selects.push(select);
    else
      warn(
        entity,
        `${entity.name}.${attribute.name} stays GENERIC, since its redeclarations are not all of named types`,
      );
    return select ? { ...attribute, type: withElement(attribute.type, select) } : attribute;
  };
  const folded: Entity = {
    ...entity,
    name: names.of(entity),
    abstract: view.isAbstract(entity) ? 'supertype' : undefined,
    supertypeOf: foldedExpression(entity, view),
    attributes: entity.attributes.map(concrete).flatMap(withoutRenaming),
    uniqueRules: entity.uniqueRules.map((rule) => ({ ...rule, attributes: rule.attributes.map(byOriginalName) })),
  };
  return [folded, ...selects];
}

function foldedExpression(entity: Entity, view: SchemaView): SupertypeExpression | undefined {
  const all = [entity.supertypeOf, ...view.constraintsOn(entity).map(({ expression }) => expression)]
    .flatMap((expression) => (expression && pruned(expression, view)) ?? [])
    .filter(({ kind }) => kind !== 'subtype');
  const needed = all.filter(
    (expression, index) =>
      !all.some(
        (other, otherIndex) => implies(other, expression) && (otherIndex < index || !implies(expression, other)),
      ),
  );
  return needed.length > 1 ? { kind: 'andor', operands: needed } : needed[0];
}

/** A ONEOF over plain subtypes says all that a ONEOF over some of them says. */
function implies(wider: SupertypeExpression, narrower: SupertypeExpression): boolean {
  const isPlain = (expression: SupertypeExpression): boolean =>
    expression.kind === 'oneof' && expression.operands.every(({ kind }) => kind === 'subtype');
  if (!isPlain(wider) || !isPlain(narrower)) return false;
  const remaining = subtypesIn(wider).map(({ target }) => target);
  return subtypesIn(narrower).every(
    ({ target }) => remaining.includes(target) && remaining.splice(remaining.indexOf(target), 1),
  );
}

/** Annex C: leaves out the subtypes that are not interfaced. */
function pruned(expression: SupertypeExpression, view: SchemaView): SupertypeExpression | undefined {
  if (expression.kind === 'subtype') {
    const { target } = expression.reference;
    return target && view.has(target) ? expression : undefined;
  }
  const operands = expression.operands.flatMap((operand) => pruned(operand, view) ?? []);
  const rest = operands.length > 1 ? { kind: expression.kind, operands } : operands[0];
  const lostPartner = expression.kind === 'and' && operands.length < expression.operands.length;
  // What must occur with an absent subtype cannot occur, which the standard writes as ONEOF (a, a).
  return rest && lostPartner ? { kind: 'oneof', operands: [rest, rest] } : rest;
}

/** A renamed attribute keeps its first name, and the new name becomes a derived attribute. */
function withoutRenaming(attribute: Attribute): Attribute[] {
  const kept: Attribute =
    attribute.kind === 'inverse' ? { ...attribute, for: byOriginalName(forwardOf(attribute)) } : attribute;
  const { redeclares, origin } = attribute;
  if (!redeclares) return [kept];
  const original = { entity: redeclares.entity, attribute: referenceTo(origin), renamed: false };
  const redeclaration = { ...kept, name: origin.name, redeclares: original };
  if (!redeclares.renamed || attribute.key === origin.key) return [redeclaration];

  const self: Expression = { kind: 'built-in-constant', name: 'SELF', ...NOWHERE };
  const group: Expression = { kind: 'group', base: self, reference: referenceTo(origin.owner), ...NOWHERE };
  const value: Expression = { kind: 'attribute', base: group, reference: original.attribute, ...NOWHERE };
  return [redeclaration, { ...attribute, kind: 'derived', redeclares: undefined, description: undefined, value }];
}

/** The 1994 edition has no `FOR entity.attribute`, so the entity stays only where the name alone would be ambiguous. */
function forwardOf({ type, for: forward }: InverseAttribute): AttributeReference {
  const user = namedTypeIn(type);
  const attributes = user?.kind === 'entity' ? user.lineage.flatMap((member) => member.attributes) : [];
  const namesakes = attributes.filter(
    ({ key, redeclares }) => !redeclares && key === forward.attribute.target?.origin.key,
  );
  return namesakes.length > 1 ? forward : { ...forward, entity: undefined };
}

function byOriginalName(reference: AttributeReference): AttributeReference {
  const { target } = reference.attribute;
  return target ? { ...reference, attribute: referenceTo(target.origin) } : reference;
}

function selectOfRedeclarations(attribute: Attribute, view: SchemaView, names: LongFormNames): DefinedType | undefined {
  const types = view
    .familyOf(attribute.owner)
    .flatMap(({ attributes }) => attributes)
    .filter(({ origin, type }) => origin === attribute.origin && innermostTypeOf(type).kind !== 'generic')
    .map(({ type }) => namedTypeIn(type));
  const members = types.filter((type) => type !== undefined);
  if (members.length === 0 || members.length < types.length) return undefined;
  const name = names.fresh(`${attribute.owner.name}_${attribute.name}_select`);
  const underlying = plainSelect([...new Set(members)]);
  return {
    kind: 'type',
    name,
    key: name.toLowerCase(),
    nameSpan: NOWHERE,
    schema: view.schema,
    description: undefined,
    underlying,
    whereRules: [],
    ...NOWHERE,
  };
}

function withElement(type: Type, element: DefinedType): Type {
  return type.kind === 'aggregate'
    ? { ...type, element: withElement(type.element, element) }
    : { kind: 'named', reference: referenceTo(element), ...NOWHERE };
}

/** TOTAL_OVER becomes a global rule. */
export function totalOverRules(view: SchemaView, names: LongFormNames): Declaration[] {
  const rules = view.constraints.flatMap(({ name, for: { target: supertype }, totalOver }) => {
    if (!supertype || totalOver.length === 0) return [];
    const covering = totalOver.flatMap(({ target }) =>
      target && view.has(target) ? `'${names.qualified(target)}'` : [],
    );
    const population = names.of(supertype);
    const member = `one_${population}`;
    return `RULE ${names.fresh(`total_over_${name}`)} FOR (${population});
      WHERE WR1 : SIZEOF(QUERY(${member} <* ${population} | SIZEOF([${covering.join()}] * TYPEOF(${member})) = 0)) = 0;
      END_RULE;`;
  });
  return parse({ name: '', text: `SCHEMA rules; ${rules.join('\n')} END_SCHEMA;` }).schemas[0]!.declarations;
}
