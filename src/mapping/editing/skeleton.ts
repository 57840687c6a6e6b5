import type { Entity } from '../../express/model.ts';
import { printType } from '../../express/print.ts';
import type { SchemaView } from '../../express/view.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { FORMAT_VERSION } from '../notation/syntax.ts';

/**
 * The start of a mapping file, with a clause for each entity and attribute that the ARM schema declares. Where the MIM
 * has a namesake that fits, the clause maps to it. Every other clause is a comment, to be filled in.
 * @param faultsOf Checks a text as a mapping file.
 */
export function skeletonOf(
  arm: SchemaView,
  mim: SchemaView,
  faultsOf: (text: string) => readonly Diagnostic[],
): string {
  const entities = arm.entities.filter(({ schema }) => schema === arm.schema).sort((a, b) => a.start - b.start);
  const lines = [
    `FORMAT ${FORMAT_VERSION};`,
    `MAPPING ${arm.name} TO ${mim.name};`,
    '',
    '-- The mappings of the modules that the ARM imports apply as they are.',
    ...entities.flatMap((entity) => ['', ...clausesOf(entity, mim)]),
  ];
  const wrong = new Set(
    faultsOf(lines.join('\n')).flatMap(({ severity, line }) => (severity === 'error' ? [line] : [])),
  );
  const unmapped = (line: string): string => line.replace(/^(ENTITY \w+) :.*/, '$1;').replace(/^ {2}(?=\w)/, '  -- ');
  return `${lines.map((line, at) => (wrong.has(at + 1) ? unmapped(line) : line)).join('\n')}\n`;
}

function clausesOf(entity: Entity, mim: SchemaView): string[] {
  const element = mim.entityNamed(entity.key);
  const attributes = entity.attributes
    .filter((attribute) => attribute.kind === 'explicit' && !attribute.redeclares)
    .map(({ name, type }) => {
      const slot = element && mim.typeOf(element).slotNamed(name);
      return slot ? `  ${name} : ${element.name}.${slot.name};` : `  -- ${name} : a path to ${printType(type)};`;
    });
  return [
    element
      ? `ENTITY ${entity.name} : ${element.name};`
      : `ENTITY ${entity.name}; -- Add its MIM element after a colon.`,
    ...attributes,
  ];
}
