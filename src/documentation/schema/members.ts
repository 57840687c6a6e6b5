/** A declaration's attributes and rules, inherited ones included. */
import type { EffectiveAttribute, Slot } from '../../express/entity-type.ts';
import type { Declaration, Entity } from '../../express/model.ts';
import { printExpression, printType, printUniqueRule } from '../../express/print.ts';
import { definitionChainOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { runsIn, runsOf, type Run } from './code.ts';
import { entryOf, type Entry } from './entry.ts';

export interface AttributeDetails {
  name: string;
  /** Its last declaration, which is the one that holds here. */
  entry: Entry;
  type: Run[];
  traits: string[];
  description: string | undefined;
}

export interface AttributeGroup {
  /** Undefined for the entity's own attributes. */
  inheritedFrom: Entry | undefined;
  attributes: AttributeDetails[];
}

export interface RuleDetails {
  label: string;
  inheritedFrom: Entry | undefined;
  text: Run[];
}

/** The entity's own attributes, redeclarations among them, then each supertype's, nearest first. */
export function attributeGroupsOf(view: SchemaView, entity: Entity): AttributeGroup[] {
  const { slots, derived, inverses } = view.typeOf(entity);
  const features = [...slots, ...derived, ...inverses];
  return entity.lineage
    .toReversed()
    .map((owner) => ({
      inheritedFrom: owner === entity ? undefined : entryOf(owner),
      attributes: features.filter(({ effective }) => effective.owner === owner).map(attributeDetails),
    }))
    .filter(({ attributes }) => attributes.length > 0);
}

function attributeDetails(feature: EffectiveAttribute | Slot): AttributeDetails {
  const { name, effective, origin, type } = feature;
  const inverseOf = effective.kind === 'inverse' ? ` FOR ${effective.for.attribute.text}` : '';
  const traits = {
    optional: 'optional' in feature && feature.optional && effective.kind === 'explicit',
    derived: effective.kind === 'derived',
    inverse: effective.kind === 'inverse',
    redeclared: effective !== origin,
  };
  return {
    name,
    entry: entryOf(effective),
    type: runsIn(effective.owner.schema, printType(type)).concat(inverseOf ? { text: inverseOf } : []),
    traits: Object.entries(traits).flatMap(([trait, holds]) => (holds ? trait : [])),
    description: effective.description ?? origin.description,
  };
}

export function rulesOf(declaration: Declaration): RuleDetails[] {
  const owners =
    declaration.kind === 'entity'
      ? declaration.lineage.toReversed()
      : declaration.kind === 'type'
        ? definitionChainOf(declaration)
        : [];
  return owners.flatMap((owner) => {
    const inheritedFrom = owner === declaration ? undefined : entryOf(owner);
    const rule = (label: string, text: string): RuleDetails => ({
      label,
      inheritedFrom,
      text: runsOfRule(owner, text),
    });
    const uniqueRules = owner.kind === 'entity' ? owner.uniqueRules : [];
    return [
      ...uniqueRules.map((unique) => rule(unique.label ?? 'UNIQUE', `UNIQUE ${printUniqueRule(unique)}`)),
      ...owner.whereRules.map(({ label, expression }) => rule(label ?? 'WHERE', printExpression(expression))),
    ];
  });
}

/** Only functions are links here: any other name may be an attribute or variable that shares it with an entity. */
function runsOfRule({ schema }: Declaration, text: string): Run[] {
  return runsOf(text, (key) => {
    const declaration = schema.scope.get(key)?.declaration;
    return declaration?.kind === 'function' ? declaration : undefined;
  });
}
