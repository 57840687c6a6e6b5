import type { Attribute, AttributeReference, Entity, InverseAttribute, Name, Reference, Type } from '../model.ts';
import { printType } from '../print-expression.ts';
import { isSubset } from '../subsets.ts';
import { definitionChainOf, fundamentalTypeOf, namedTypeIn } from '../types.ts';
import type { Scope } from './scope.ts';
import { canReferTo, specializes } from './specialization.ts';

/** The nearest declaration of the name: the entity's own, or else one of its supertypes'. */
export function findAttribute(entity: Entity, key: string): Attribute | undefined {
  let found: Attribute | undefined;
  for (const member of entity.lineage) {
    for (const attribute of member.attributes) {
      if (attribute.key === key && (!found || member.lineage.includes(found.owner))) found = attribute;
    }
  }
  return found;
}

export function reportNoAttribute(entity: Entity, reference: Name, scope: Scope, severity?: 'warning'): void {
  if (scope.resolution.isIncomplete(entity)) return;
  const names = entity.lineage.flatMap(({ attributes }) => attributes.map(({ name }) => name));
  const subset = entity.lineage.map(({ schema }) => schema).findLast(isSubset);
  const where = subset ? ` in the bundled subset of ${subset.name}` : '';
  scope.reportUndefined(reference, `${entity.name} has no attribute ${reference.text}${where}`, names, severity);
}

/** 9.2.3.3: a name that is inherited from two entities needs its owner in front. The first is taken, with a warning. */
export function checkUnambiguous(entity: Entity, name: Name, scope: Scope): void {
  if (entity.lineage.every(({ supertypes }) => supertypes.length < 2)) return;
  const taken = findAttribute(entity, name.key);
  if (!taken || taken.owner === entity) return;
  const isRival = ({ key, origin }: Attribute): boolean => key === name.key && origin !== taken.origin;
  const rival = entity.lineage.find(
    (member) => !taken.owner.lineage.includes(member) && member.attributes.some(isRival),
  );
  if (!rival) return;
  const { name: owner } = taken.owner;
  const message = `${name.text} is inherited from both ${owner} and ${rival.name}. Say which, as in SELF\\${owner}.${name.text}`;
  scope.report(name, 'duplicate', message, 'warning');
}

function bindAttribute(
  entity: Entity | undefined,
  reference: Reference<Attribute>,
  scope: Scope,
): Attribute | undefined {
  reference.target = entity && findAttribute(entity, reference.key);
  if (entity && !reference.target) reportNoAttribute(entity, reference, scope);
  return reference.target;
}

/** Sets each redeclaration's origin. The entity's supertypes must have been done. */
export function bindRedeclarations(entity: Entity, scope: Scope): void {
  for (const attribute of entity.attributes) {
    if (!attribute.redeclares) continue;
    const { entity: qualifier, attribute: reference } = attribute.redeclares;
    if (!qualifier.target) continue;
    if (qualifier.target !== entity && entity.lineage.includes(qualifier.target)) {
      attribute.origin = bindAttribute(qualifier.target, reference, scope)?.origin ?? attribute;
    } else if (!scope.resolution.isIncomplete(entity)) {
      scope.report(
        qualifier,
        'redeclaration',
        `${qualifier.text} is no supertype, so its attributes cannot be redeclared here`,
      );
    }
  }
}

export function checkAttributes(entity: Entity, scope: Scope): void {
  const named = entity.attributes.filter(({ redeclares }) => !redeclares || redeclares.renamed);
  scope.resolution.indexDistinct(entity.schema, named, entity.name);
  for (const attribute of named) checkNewName(attribute, scope);
  for (const attribute of entity.attributes) {
    checkRedeclaration(attribute, scope);
    if (attribute.kind === 'inverse') checkInverse(attribute, scope);
  }
  for (const reference of entity.uniqueRules.flatMap(({ attributes }) => attributes)) {
    bindQualified(entity, reference, scope);
    if (!reference.entity) checkUnambiguous(entity, reference.attribute, scope);
  }
}

/** 9.2.3.3: a subtype does not reuse the name of an inherited attribute, unless it redeclares that attribute. */
function checkNewName(attribute: Attribute, scope: Scope): void {
  for (const supertype of attribute.owner.supertypes) {
    const inherited = findAttribute(supertype, attribute.key);
    if (!inherited || inherited.origin === attribute.origin || scope.resolution.isIncomplete(supertype)) continue;
    const { name } = inherited.owner;
    const message = `${attribute.name} is inherited from ${name} already. To narrow it, write SELF\\${name}.${inherited.name}`;
    scope.report(attribute.nameSpan, 'redeclaration', message);
  }
}

/**
 * 9.2.3.4. A redeclaration must specialize the attribute that it names, and every redeclaration of that in a supertype.
 */
function checkRedeclaration(attribute: Attribute, scope: Scope): void {
  const named = attribute.redeclares?.attribute.target;
  if (!named) return;
  const { owner, origin, nameSpan } = attribute;
  const declarationIn = ({ attributes }: Entity): Attribute | undefined =>
    attributes.find((other) => other.origin === origin);
  if (declarationIn(owner) !== attribute)
    return scope.report(nameSpan, 'redeclaration', `${named.owner.name}.${named.name} is redeclared twice`);

  const since = owner.lineage.filter((member) => member !== owner && !named.owner.lineage.includes(member));
  for (const earlier of [named, ...since.map(declarationIn)]) {
    const fault = earlier && whyNoSpecialization(attribute, earlier, scope);
    if (fault) return scope.report(nameSpan, 'redeclaration', `${earlier.owner.name}.${earlier.name} is ${fault}`);
  }
  if (dropsDefinedType(attribute.type, named.type)) {
    const message = `${named.owner.name}.${named.name} is ${printType(named.type)}, on which ${printType(attribute.type)} is not defined`;
    scope.report(nameSpan, 'redeclaration', message, 'warning');
  }
}

/** 9.2.7: a defined type specializes its underlying type, but not the other way round. The values fit all the same. */
function dropsDefinedType(narrow: Type, wide: Type): boolean {
  if (wide.kind !== 'named' || wide.reference.target?.kind !== 'type') return false;
  if (fundamentalTypeOf(wide).kind !== 'simple' || fundamentalTypeOf(narrow).kind !== 'simple') return false;
  const type = namedTypeIn(narrow);
  return type?.kind !== 'type' || !definitionChainOf(type).includes(wide.reference.target);
}

function whyNoSpecialization(attribute: Attribute, earlier: Attribute, { resolution }: Scope): string | undefined {
  if (attribute.kind !== earlier.kind && !(earlier.kind === 'explicit' && attribute.kind === 'derived'))
    return `${earlier.kind}, and cannot be redeclared as ${attribute.kind}`;
  if (attribute.kind === 'explicit' && earlier.kind === 'explicit' && attribute.optional && !earlier.optional)
    return 'mandatory, and cannot be redeclared as OPTIONAL';
  if (specializes(attribute.type, earlier.type, resolution)) return undefined;
  return `${printType(earlier.type)}, of which ${printType(attribute.type)} is no specialization`;
}

/** 9.2.1.3 */
function checkInverse(inverse: InverseAttribute, scope: Scope): void {
  const { type } = inverse;
  const isCollection = type.kind === 'aggregate' && (type.aggregation === 'SET' || type.aggregation === 'BAG');
  const user = namedTypeIn(type);
  if ((isCollection ? type.element : type).kind !== 'named' || user?.kind === 'type') {
    return scope.report(
      type,
      'type',
      `the inverse attribute ${inverse.name} must be an entity, or a SET or BAG of one`,
    );
  }
  const forward = user && bindQualified(user, inverse.for, scope);
  if (!forward) return;
  const subject = `${forward.owner.name}.${forward.name}`;
  if (forward.origin.kind !== 'explicit') {
    scope.report(
      inverse.for.attribute,
      'type',
      `${subject} is ${forward.kind}, but an inverse needs an explicit attribute`,
    );
  } else if (!canReferTo(forward.type, inverse.owner, scope.resolution)) {
    scope.report(
      inverse.for.attribute,
      'type',
      `${subject} is ${printType(forward.type)}, so it never refers to this entity`,
    );
  }
}

function bindQualified(
  entity: Entity,
  { entity: qualifier, attribute }: AttributeReference,
  scope: Scope,
): Attribute | undefined {
  if (qualifier?.target && !entity.lineage.includes(qualifier.target) && !scope.resolution.isIncomplete(entity)) {
    scope.report(qualifier, 'type', `${qualifier.text} is no supertype of ${entity.name}`);
  }
  return bindAttribute(qualifier ? qualifier.target : entity, attribute, scope);
}
