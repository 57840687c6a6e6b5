import type { Slot } from '../../express/entity-type.ts';
import type { Entity, Name, NamedType, SubtypeConstraint } from '../../express/model.ts';
import { isSubtypeOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { positionAt, type Span } from '../../text/source.ts';
import { didYouMean } from '../../text/suggestion.ts';
import type { Converter } from '../converter.ts';
import { entitiesIn, memberDomainOf, nameOfDomain } from '../domain.ts';
import type { AttributeMapping, Clause, Condition, ElementMapping, EntityMapping, Mapping } from '../model.ts';
import { expandCalls } from '../notation/expansion.ts';
import { printOperand, printPath } from '../notation/print.ts';
import {
  ClauseFault,
  diagnosticAt,
  type AttributeClause,
  type EntityClause,
  type MappingFile,
  type PathSyntax,
  type PathDefinition,
} from '../notation/syntax.ts';
import { elementEntitiesOf, faultOfConverter, faultOfEnd, identicalEntityOf } from './ends.ts';
import { LongFormNames } from './long-form.ts';
import { literalValue, namedConstraint, namedEntity, namedSlot, namedType } from './names.ts';
import { PathChecker, type CheckedRoute } from './path-checker.ts';

interface OpenMapping extends Mapping {
  entities: Map<Entity, EntityMapping>;
  constraints: Map<SubtypeConstraint, SubtypeConstraint>;
  shared: Set<Entity>;
}

/**
 * Checks every step of the files against the two schemas, and joins them into one mapping.
 * @param files Those of the modules that `arm` imports, each after the ones that it builds on, and last its own.
 * @param modules If `mim` is a long form, the MIMs for which the imported files were written.
 */
export function checkMapping(
  files: readonly MappingFile[],
  arm: SchemaView,
  mim: SchemaView,
  converters: readonly Converter[],
  modules?: readonly SchemaView[],
): Mapping {
  const diagnostics = files.flatMap((file) => file.diagnostics);
  const mapping: OpenMapping = {
    arm,
    mim,
    entities: new Map(),
    inherited: new Map(),
    constraints: new Map(),
    shared: new Set(),
    diagnostics,
  };
  const paths = new Map<string, PathDefinition>();
  const checkers = files.map((file) => {
    for (const path of file.paths) paths.set(path.name.key, path);
    const isImported = file !== files.at(-1);
    const longForm = modules && new LongFormNames(mim, modules, isImported);
    return new FileChecker(mapping, file, new Map(paths), converters, isImported, longForm);
  });
  for (const checker of checkers) checker.checkNames();
  // An attribute's path is checked against the MIM elements of other entities, so all elements are checked first.
  for (const checker of checkers) checker.checkElements();
  for (const checker of checkers) checker.checkSupertypes();
  for (const checker of checkers) checker.checkAttributes();
  const order = files.map((file) => file.source.name);
  diagnostics.sort(
    (a, b) => order.indexOf(a.file!) - order.indexOf(b.file!) || a.line! - b.line! || a.column! - b.column!,
  );
  return mapping;
}

class FileChecker {
  private readonly entities = new Map<EntityClause, EntityMapping>();

  constructor(
    private readonly mapping: OpenMapping,
    private readonly file: MappingFile,
    private readonly paths: ReadonlyMap<string, PathDefinition>,
    private readonly converters: readonly Converter[],
    /** A schema may import part of a module. The clauses for the rest are passed over. */
    private readonly isImported: boolean,
    private readonly longForm: LongFormNames | undefined,
  ) {}

  checkNames(): void {
    const { arm, mim, constraints, shared } = this.mapping;
    for (const name of this.file.shared) {
      if (!this.isImported || mim.entityNamed(name.key)) this.recovering(() => shared.add(namedEntity(mim, name)));
    }
    for (const pair of this.file.constraints) {
      if (this.isImported && !arm.declarationNamed(pair.arm.key)) continue;
      this.recovering(() => constraints.set(namedConstraint(arm, pair.arm), namedConstraint(mim, pair.mim)));
    }
  }

  checkElements(): void {
    const { arm, entities } = this.mapping;
    for (const clause of this.file.entities) {
      if (this.isImported && !arm.entityNamed(clause.name.key)) continue;
      this.recovering(() => {
        const entity = namedEntity(arm, clause.name);
        const mapped = entities.get(entity) ?? {
          entity,
          elements: [],
          rejected: [],
          attributes: [],
          identicalMappings: [],
        };
        entities.set(entity, mapped);
        this.entities.set(clause, mapped);
        if (clause.element?.kind !== 'path') return;
        const element = this.element(entity, clause, clause.element.path);
        if (clause.rejection === undefined) mapped.elements.push(element);
        else mapped.rejected.push({ element, reason: clause.rejection });
      });
    }
  }

  /** `/SUPERTYPE(a)/` takes the elements of `a`; `/SUBTYPE(a)/` leaves the entity without any. */
  checkSupertypes(): void {
    for (const [clause, { entity, elements }] of this.entities) {
      const { element } = clause;
      if (element?.kind !== 'supertype' && element?.kind !== 'subtype') continue;
      this.recovering(() => {
        const relatives = element.names.map((name) => this.relative(entity, element.kind, name));
        const theirs = relatives.flatMap((relative) => this.mapping.entities.get(relative)?.elements ?? []);
        const text = relatives.map(({ name }) => `/${element.kind.toUpperCase()}(${name})/`).join('\n');
        const declarations = new Set(theirs.flatMap(({ footprint }) => [...footprint.declarations]));
        const attributes = new Set(theirs.flatMap(({ footprint }) => [...footprint.attributes]));
        elements.push({
          entity,
          label: entity.name,
          ...this.positionOf(clause.name),
          text,
          notes: clause.notes,
          footprint: { declarations, attributes, openEnds: new Set() },
          when: clause.when && this.condition(entity, clause.when),
          alternatives: element.kind === 'supertype' ? theirs.flatMap(({ alternatives }) => alternatives) : [],
        });
      });
    }
  }

  checkAttributes(): void {
    for (const [{ attributes }, mapped] of this.entities)
      for (const clause of attributes)
        this.recovering(() =>
          mapped.attributes.push(
            clause.path.length > 0 ? this.attribute(mapped.entity, clause) : this.identical(mapped, clause),
          ),
        );
  }

  private element(entity: Entity, { name, when, notes }: EntityClause, written: PathSyntax): ElementMapping {
    const { arm, mim } = this.mapping;
    const path = expandCalls(written, this.paths);
    const checker = new PathChecker(mim, [], this.longForm);
    const alternatives = checker.check(path).map(({ route: { start, hops } }) => {
      if (hops.length > 0)
        throw new ClauseFault(path[0]!, 'A MIM element is one instance. Put the steps that leave it in { }');
      const type = mim.typeOf(start.entities);
      const abstract = !arm.isAbstract(entity) && type.leaves.find((leaf) => mim.isAbstract(leaf));
      if (abstract) throw new ClauseFault(path[0]!, `${abstract.name} is abstract. Name the subtype that is written`);
      return { node: start, type };
    });
    return {
      entity,
      label: entity.name,
      ...this.positionOf(name),
      text: printPath(path),
      notes,
      footprint: checker.footprint,
      when: when && this.condition(entity, when),
      alternatives,
    };
  }

  private relative(entity: Entity, kind: 'supertype' | 'subtype', name: Name): Entity {
    const relative = namedEntity(this.mapping.arm, name);
    const [below, above] = kind === 'supertype' ? [entity, relative] : [relative, entity];
    if (below !== above && isSubtypeOf(below, above)) return relative;
    throw new ClauseFault(name, `${relative.name} is not a ${kind} of ${entity.name}`);
  }

  private condition(entity: Entity, when: NonNullable<EntityClause['when']>): Condition {
    const { arm } = this.mapping;
    const slot = namedSlot(arm, entity, when.attribute);
    const held = { attribute: slot.origin, text: `${slot.name} = ${printOperand(when.is)}` };
    if (when.is.kind === 'term') return { ...held, type: this.choice(slot, when.is.name) };
    return { ...held, value: literalValue(arm, memberDomainOf(slot.type), when.is) };
  }

  private choice(slot: Slot, name: Name): NamedType {
    const { arm } = this.mapping;
    const choice = namedType(arm, name);
    const domain = memberDomainOf(slot.type);
    const isMember =
      choice.kind === 'entity'
        ? entitiesIn(arm, domain).some((member) => isSubtypeOf(choice, member))
        : domain.kind === 'select' && arm.choicesOf(domain.type).types.includes(choice);
    if (isMember) return choice;
    throw new ClauseFault(name, `${slot.name} holds ${nameOfDomain(domain)}, which has no choice ${choice.name}`);
  }

  private attribute(entity: Entity, clause: AttributeClause): AttributeMapping {
    const slot = clause.name && namedSlot(this.mapping.arm, entity, clause.name);
    const choice = slot && clause.choice && this.choice(slot, clause.choice);
    const converter = clause.converter && this.converter(clause.converter);
    if (!slot && !converter)
      throw new ClauseFault(clause, 'DEFAULT needs a converter after VIA. For a fixed value, use ?{ }');

    const path = expandCalls(clause.path, this.paths);
    const checker = new PathChecker(this.mapping.mim, elementEntitiesOf(this.mapping, entity), this.longForm);
    const alternatives = converter ? convertedRoutes(checker, path) : checker.check(path).map((route) => [route]);
    for (const parts of alternatives) {
      const fault = converter
        ? faultOfConverter(converter, slot, parts)
        : faultOfEnd(this.mapping, slot!, choice, parts[0]!);
      // The end was checked against the module's own MIM. A value that a long form lacks is refused when it occurs.
      if (fault && !(this.isImported && this.longForm)) throw new ClauseFault(clause.converter ?? clause, fault);
    }
    return {
      entity,
      label: `${entity.name}${slot ? `.${slot.name}` : ' DEFAULT'}`,
      ...this.positionOf(clause),
      text: printPath(path),
      notes: clause.notes,
      footprint: checker.footprint,
      attribute: slot?.origin,
      choice,
      alternatives: alternatives.map((parts) => parts.map(({ route }) => route)),
      converter,
      assumption: clause.assumption,
    };
  }

  private identical({ entity, identicalMappings }: EntityMapping, clause: AttributeClause): AttributeMapping {
    const slot = namedSlot(this.mapping.arm, entity, clause.name!);
    const choice = clause.choice && this.choice(slot, clause.choice);
    const to = identicalEntityOf(this.mapping, entity, slot, choice, clause);
    identicalMappings.push({ attribute: slot.origin, to });
    const elements = [entity, to].flatMap((sharer) => elementEntitiesOf(this.mapping, sharer));
    return {
      entity,
      label: `${entity.name}.${slot.name}`,
      ...this.positionOf(clause),
      text: 'IDENTICAL MAPPING',
      notes: clause.notes,
      footprint: {
        declarations: new Set(elements.flatMap(({ lineage }) => lineage)),
        attributes: new Set(),
        openEnds: new Set(),
      },
      attribute: slot.origin,
      choice,
      alternatives: [],
      converter: undefined,
      assumption: undefined,
    };
  }

  private converter(name: Name): Converter {
    const converter = this.converters.find((candidate) => candidate.name === name.key);
    if (converter) return converter;
    const names = this.converters.map((candidate) => candidate.name);
    throw new ClauseFault(name, `There is no converter ${name.text}${didYouMean(name.text, names)}`);
  }

  private positionOf(at: Span): Pick<Clause, 'file' | 'line'> {
    const { source } = this.file;
    return { file: source.name, line: positionAt(source, at.start).line };
  }

  private recovering(check: () => unknown): void {
    try {
      check();
    } catch (fault) {
      if (!(fault instanceof ClauseFault)) throw fault;
      // A long form need not hold every module that the ARM imports.
      if (this.isImported && this.longForm) return;
      this.mapping.diagnostics.push(diagnosticAt(this.file.source, fault.at, 'path', fault.message));
    }
  }
}

/** Where the path ends in `[ ] [ ]`, each section leads to one of the converter's values. */
function convertedRoutes(checker: PathChecker, path: PathSyntax): CheckedRoute[][] {
  const last = path.at(-1)!;
  if (last.kind !== 'all' || last.repeat) return checker.check(path).map((route) => [route]);
  const parts = last.sections.map((section) => checker.check([...path.slice(0, -1), ...section]));
  if (parts.some((routes) => routes.length > 1))
    throw new ClauseFault(
      last,
      'A path with several ends can have no alternatives. Give each alternative its own clause',
    );
  return [parts.flat()];
}
