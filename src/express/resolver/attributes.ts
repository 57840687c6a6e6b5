import { didYouMean } from '../../text/suggestion.ts';
import type { Attribute, AttributeReference, Entity, InverseAttribute, Reference } from '../model.ts';
import { printType } from '../print-expression.ts';
import { namedTypeIn } from '../types.ts';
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

export function reportNoAttribute(entity: Entity, reference: Reference<unknown>, scope: Scope): void {
  if (scope.resolution.isIncomplete(entity)) return;
  const names = entity.lineage.flatMap(({ attributes }) => attributes.map(({ name }) => name));
  const hint = didYouMean(reference.text, names);
  scope.report(reference, 'undefined-name', `${entity.name} has no attribute ${reference.text}${hint}`);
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
  for (const rule of entity.uniqueRules)
    for (const reference of rule.attributes) bindQualified(entity, reference, scope);
}

/** 9.2.3.3: a subtype does not reuse the name of an inherited attribute, unless it redeclares that attribute. */
function checkNewName(attribute: Attribute, scope: Scope): void {
  for (const supertype of attribute.owner.supertypes) {
    const inherited = findAttribute(supertype, attribute.key);
    if (!inherited || inherited.origin === attribute.origin) continue;
    const { name } = inherited.owner;
    const message = `${attribute.name} is inherited from ${name} already. To narrow it, write SELF\\${name}.${inherited.name}`;
    scope.report(attribute.nameSpan, 'redeclaration', message);
  }
}

/** 9.2.3.4 */
function checkRedeclaration(attribute: Attribute, scope: Scope): void {
  const original = attribute.redeclares?.attribute.target;
  if (!original) return;
  const subject = `${original.owner.name}.${original.name}`;
  const report = (message: string): void => scope.report(attribute.nameSpan, 'redeclaration', message);
  if (attribute.owner.attributes.find(({ origin }) => origin === attribute.origin) !== attribute) {
    report(`${subject} is redeclared twice`);
  } else if (attribute.kind !== original.kind && !(original.kind === 'explicit' && attribute.kind === 'derived')) {
    report(`${subject} is ${original.kind}, and cannot be redeclared as ${attribute.kind}`);
  } else if (
    attribute.kind === 'explicit' &&
    original.kind === 'explicit' &&
    attribute.optional &&
    !original.optional
  ) {
    report(`${subject} is mandatory, and cannot be redeclared as OPTIONAL`);
  } else if (!specializes(attribute.type, original.type, scope.resolution)) {
    report(`${subject} is ${printType(original.type)}, of which ${printType(attribute.type)} is no specialization`);
  }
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
