/** Extensible selects and enumerations become plain ones, with all the members that the governing schema gives them. */
import type {
  Declaration,
  DefinedType,
  DomainRule,
  EnumerationItem,
  EnumerationType,
  Expression,
  NamedType,
  SelectType,
} from '../model.ts';
import { forEachReference, type ReferenceTarget } from '../references.ts';
import { baseOf, constructedTypeOf, rootOf } from '../types.ts';
import type { SchemaView } from '../view.ts';
import { referenceTo, type LongFormNames, type Warn } from './names.ts';

const NOWHERE = { start: 0, end: 0 };
const NEVER: Expression = { kind: 'logical', value: 'FALSE', ...NOWHERE };

export function plainSelect(members: readonly NamedType[]): SelectType {
  return {
    kind: 'select',
    extensible: false,
    genericEntity: false,
    basedOn: undefined,
    members: members.map(referenceTo),
    ...NOWHERE,
  };
}

export function completeTypes(view: SchemaView, names: LongFormNames, warn: Warn): DefinedType[] {
  const isEmptySelect = (type: NamedType): boolean => {
    if (type.kind === 'entity' || constructedTypeOf(type)?.underlying.kind !== 'select') return false;
    const { entities, types } = view.choicesOf(type);
    return entities.length + types.length === 0;
  };
  const used = usedOutsideSelects(view.declarations);
  let placeholder: DefinedType | undefined;

  const complete = (type: DefinedType): Partial<DefinedType> => {
    if (type.underlying.kind === 'enumeration') return completeEnumeration(type, view, names);
    if (type.underlying.kind !== 'select') return {};
    if (!isEmptySelect(type)) {
      const members = view.membersOf(type).filter((member) => !isEmptySelect(member));
      return { underlying: plainSelect(members), whereRules: [...type.whereRules, ...rulesOfBases(type)] };
    }
    // Annex G drops the attributes of such a type. That would move the others in an exchange file, so they stay.
    placeholder ??= valuelessType(type, names);
    warn(type, `Nothing fills the select ${type.name}. It holds ${placeholder.name}, which has no valid value`);
    return { underlying: plainSelect([placeholder]) };
  };

  const types = view.types
    .filter((type) => !isEmptySelect(type) || type.underlying.kind !== 'select' || used.has(type))
    .map((type) => ({ ...type, name: names.of(type), ...complete(type) }));
  return placeholder ? [...types, placeholder] : types;
}

/** The rules of a type's bases. The long form has no BASED_ON, so it copies them into the extension. */
function rulesOfBases(type: DefinedType, stop?: DefinedType): DomainRule[] {
  const base = baseOf(type);
  if (!base || base === stop) return [];
  const rules = base.whereRules.map((rule) => ({ ...rule, label: rule.label && `${base.name}_${rule.label}` }));
  return [...rules, ...rulesOfBases(base, stop)];
}

function usedOutsideSelects(declarations: readonly Declaration[]): Set<ReferenceTarget | undefined> {
  const used = new Set<ReferenceTarget | undefined>();
  for (const declaration of declarations) {
    if (declaration.kind === 'type' && declaration.underlying.kind === 'select') continue;
    forEachReference(declaration, ({ target }) => used.add(target));
  }
  return used;
}

function valuelessType(model: DefinedType, names: LongFormNames): DefinedType {
  return {
    ...model,
    name: names.fresh('no_valid_value'),
    description: 'A select needs a member. This one stands in the selects that no schema here fills.',
    underlying: { kind: 'simple', name: 'BOOLEAN', width: undefined, fixed: false, ...NOWHERE },
    whereRules: [{ label: 'WR1', expression: NEVER, ...NOWHERE }],
  };
}

/** The base takes every item. An extension is defined on the base, with a rule against each item that it lacks. */
function completeEnumeration(type: DefinedType, view: SchemaView, names: LongFormNames): Partial<DefinedType> {
  const root = rootOf(type);
  const all = [...new Map(view.itemsOf(root).map((item) => [item.key, item])).values()];
  const rule = (label: string, expression: Expression): DomainRule => ({ label, expression, ...NOWHERE });
  if (root === type) {
    const standIn: EnumerationItem = {
      kind: 'item',
      name: 'no_valid_item',
      key: 'no_valid_item',
      nameSpan: NOWHERE,
      owner: type,
      ...NOWHERE,
    };
    const underlying: EnumerationType = {
      kind: 'enumeration',
      extensible: false,
      basedOn: undefined,
      items: all.length > 0 ? all : [standIn],
      ...NOWHERE,
    };
    return { underlying, whereRules: all.length > 0 ? type.whereRules : [...type.whereRules, rule('no_item', NEVER)] };
  }
  const own = new Set(view.itemsOf(type).map(({ key }) => key));
  const self: Expression = { kind: 'built-in-constant', name: 'SELF', ...NOWHERE };
  const exclusions = all
    .filter(({ key }) => !own.has(key))
    .map((item) =>
      rule(`not_${item.name}`, {
        kind: 'operation',
        operator: '<>',
        left: self,
        right: names.qualifiedItem(item),
        ...NOWHERE,
      }),
    );
  return {
    underlying: { kind: 'named', reference: referenceTo(root), ...NOWHERE },
    whereRules: [...type.whereRules, ...rulesOfBases(type, root), ...exclusions],
  };
}
