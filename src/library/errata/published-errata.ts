/**
 * Published rules that fail on sound data. A rule is listed only if the schema itself shows the fault: it forbids
 * something that the same schema provides for, or another edition corrects it. That exporters ignore a rule is no reason.
 * test/corpus/errata.test.ts has the proof of each, for every edition in the corpus that it names.
 */
import type { Dataset } from '../../dataset/dataset.ts';
import { isAggregate, isKind, type Value } from '../../dataset/value.ts';
import { sameName } from '../../text/names.ts';

export interface Erratum {
  /** In lower case. */
  readonly rule: string;
  readonly reason: string;
  /** The fingerprint of the faulty text, by the id of each edition that has it. */
  readonly editions: Readonly<Record<string, string>>;
  /**
   * For a rule that also finds true faults: whether this failure comes from the rule's fault. `id` is the instance that
   * breaks the rule. It may read only what the rule reads, since it is asked again only when the rule is evaluated again.
   */
  explains?(dataset: Dataset, id: number | undefined): boolean;
}

const membersOf = (value: Value | undefined): readonly Value[] => (isAggregate(value) ? value : []);

const hasOne =
  (attribute: string) =>
  (dataset: Dataset, id: number | undefined): boolean =>
    id !== undefined && membersOf(dataset.attributeOf(id, attribute)).length === 1;

function isOf(dataset: Dataset, id: number | undefined, name: string): boolean {
  const entity = dataset.view!.entityNamed(name);
  return id !== undefined && !!entity && !!dataset.typeOf(id)?.has(entity);
}

function idsOf(dataset: Dataset, name: string): number[] {
  const entity = dataset.view!.entityNamed(name);
  return entity ? dataset.idsOf(entity) : [];
}

/** Whether the members of an instance's aggregate all differ in their attribute `name`, where they have it. */
function hasDistinctNames(dataset: Dataset, id: number | undefined, aggregate: string, name: string): boolean {
  const members = id === undefined ? [] : membersOf(dataset.attributeOf(id, aggregate));
  const names = members.flatMap((member) =>
    isKind(member, 'reference') ? (dataset.attributeOf(member.id, name) ?? []) : [],
  );
  return new Set(names).size === names.length;
}

/** Whether an application_protocol_definition gives the name of the dataset's schema. */
function definesOwnProtocol(dataset: Dataset): boolean {
  return idsOf(dataset, 'application_protocol_definition').some((id) => {
    const name = dataset.attributeOf(id, 'application_interpreted_model_schema_name');
    return typeof name === 'string' && sameName(name, dataset.schemaName);
  });
}

/** Whether a styled item, such as an annotation, uses the item, directly or through other items. */
function isStyled(dataset: Dataset, id: number): boolean {
  const reached = new Set([id]);
  for (const item of reached) {
    if (isOf(dataset, item, 'styled_item')) return true;
    for (const user of dataset.referrersOf(item))
      if (isOf(dataset, user.id, 'representation_item')) reached.add(user.id);
  }
  return false;
}

const SELF_COMPARISON = 'It forbids two uncertainties of one name, but also compares each with itself';

export const PUBLISHED_ERRATA: readonly Erratum[] = [
  {
    rule: 'annotation_occurrence.wr2',
    reason:
      'It asks for the type annotation_representation_select, which this schema does not declare, so no annotation can satisfy it.',
    editions: { ap214e3: '14f5c166' },
    explains: (dataset) => !dataset.view!.typeNamed('annotation_representation_select'),
  },
  {
    rule: 'annotation_occurrence.wr2',
    reason:
      'Its list of representations lacks draughting_model, in which this schema places annotations; AP242 adds it.',
    editions: { ap203e2: 'cfac9c79' },
    explains: (dataset) => idsOf(dataset, 'draughting_model').length > 0,
  },
  {
    rule: 'application_protocol_definition_required.wr1',
    reason:
      "It asks for the schema name 'AUTOMOTIVE_DESIGN_LF', which is not this schema's; editions 1 and 2 ask for 'automotive_design'.",
    editions: { ap214e3: '91ac1aff' },
    explains: definesOwnProtocol,
  },
  {
    rule: 'application_protocol_definition_required.wr1',
    reason:
      "It asks for the schema's name without its ending _mim_lf, and so refuses the schema's own name; AP242 edition 2 corrects it.",
    editions: { ap203e2: '7fba4b60', ap242e1: '816b23c6' },
    explains: definesOwnProtocol,
  },
  {
    rule: 'compound_features_of_equal_type.wr1',
    reason:
      "For lack of parentheses it applies to every shape_aspect_relationship, not just to a 'compound feature ordering'; edition 2 adds them.",
    editions: { ap214e1: '8d48450f' },
    explains: (dataset, id) => id !== undefined && dataset.attributeOf(id, 'name') !== 'compound feature ordering',
  },
  {
    rule: 'consistent_uncertainty.wr1',
    reason: `${SELF_COMPARISON}, so it fails wherever two contexts have an uncertainty; edition 2 corrects it.`,
    editions: { ap214e1: '9a40043e' },
    explains: (dataset) =>
      idsOf(dataset, 'global_uncertainty_assigned_context').every((id) =>
        hasDistinctNames(dataset, id, 'uncertainty', 'name'),
      ),
  },
  {
    rule: 'consistent_uncertainty.wr2',
    reason: `${SELF_COMPARISON}, so no uncertainty_assigned_representation can satisfy it.`,
    editions: { ap214e1: '486e569c', ap214e2: '486e569c', ap214e3: '486e569c' },
    explains: (dataset, id) => hasDistinctNames(dataset, id, 'uncertainty', 'name'),
  },
  {
    rule: 'consistent_uncertainty.wr3',
    reason: `${SELF_COMPARISON}, so no item with an uncertainty_qualifier can satisfy it.`,
    editions: { ap214e1: '00ad2c4b', ap214e2: '00ad2c4b', ap214e3: '00ad2c4b' },
    explains: (dataset, id) => hasDistinctNames(dataset, id, 'qualifiers', 'measure_name'),
  },
  {
    rule: 'constructive_geometry_representation.wr2',
    reason:
      'It allows a face_surface, but wants exactly one of its listed types, and a face_surface is also a face; AP242 edition 2 corrects it.',
    editions: {
      ap203e2: '335dc80f',
      ap214e1: 'e6bb614b',
      ap214e2: 'e6bb614b',
      ap214e3: 'e6bb614b',
      ap242e1: '65b5cb14',
    },
    explains: (dataset, id) =>
      id !== undefined &&
      membersOf(dataset.attributeOf(id, 'items')).every(
        (item) =>
          isKind(item, 'reference') &&
          ['placement', 'curve', 'edge', 'face', 'point', 'surface', 'vertex_point'].some((name) =>
            isOf(dataset, item.id, name),
          ),
      ),
  },
  {
    rule: 'coordinated_assembly_and_shape.wr1',
    reason:
      'Its test is inverted: it fails when a context_dependent_shape_representation ties the shapes to the assembly, which is what it should ask for.',
    editions: { ap214e1: 'c1345b00', ap214e2: 'c1345b00', ap214e3: '2f5a5281' },
    explains: (dataset, id) =>
      id !== undefined && dataset.referrersOf(id).some((user) => isOf(dataset, user.id, 'product_definition_shape')),
  },
  {
    rule: 'draughting_annotation_occurrence.wr7',
    reason:
      'It lacks a NOT, so it demands text of every annotation that is not text; AP203 edition 2 and AP242 have the NOT.',
    editions: { ap214e1: '8e5d493f', ap214e2: '8e5d493f', ap214e3: '31022fa7' },
  },
  {
    rule: 'item_identified_representation_usage.wr1',
    reason:
      'It treats identified_item as one item, although that may be a set or a list, which then never satisfies it; edition 2 corrects it.',
    editions: { ap242e1: '696be561' },
    explains: (dataset, id) => id !== undefined && !isKind(dataset.attributeOf(id, 'identified_item'), 'reference'),
  },
  {
    rule: 'styled_item.wr1',
    reason:
      'It allows one style, or several that are all by context, but its XOR refuses one style that is by context; AP242 edition 2 corrects it.',
    editions: {
      ap203e2: '7307b4e1',
      ap214e1: '14bf8afb',
      ap214e2: '14bf8afb',
      ap214e3: '14bf8afb',
      ap242e1: '8de33b54',
    },
    explains: hasOne('styles'),
  },
  {
    rule: 'subtype_exclusiveness_pre_defined_item.wr1',
    reason:
      'It forbids being both a marker and a symbol, which this schema declares every pre_defined_point_marker_symbol to be.',
    editions: { ap214e1: '7a822361', ap214e2: '7a822361', ap214e3: '9a5a1733' },
    explains: (dataset, id) =>
      isOf(dataset, id, 'pre_defined_point_marker_symbol') && dataset.typeOf(id!)!.leaves.length === 1,
  },
  {
    rule: 'subtype_mandatory_founded_item.wr1',
    reason:
      'Its list of subtypes lacks the styles that this edition made subtypes of founded_item, so no style can satisfy it.',
    editions: { ap214e3: 'fcb3b7aa' },
    explains: (dataset, id) => id !== undefined && dataset.typeOf(id)!.entities.length > 1,
  },
  {
    rule: 'surface_style_rendering_with_properties.wr1',
    reason: 'The entity may have one property, but with one both sides of the XOR are TRUE, so the rule fails.',
    editions: {
      ap203e2: '58093fa7',
      ap214e1: '58093fa7',
      ap214e2: '58093fa7',
      ap214e3: '58093fa7',
      ap242e1: 'b70fdbce',
      ap242e2: 'd441344f',
      ap242e3: 'd441344f',
      // The fault lies wholly in the clause, so it is the same in an edition 4 that has the same text.
      ap242e4: 'd441344f',
    },
    explains: hasOne('properties'),
  },
  {
    rule: 'tessellated_item.wr1',
    reason:
      'It allows tessellated items only in a tessellated_shape_representation, although the schema also has tessellated annotations, which belong in a draughting_model.',
    editions: { ap242e1: 'cdfb5b05', ap242e2: '3d64b241', ap242e3: '3d64b241' },
    explains: (dataset, id) => id !== undefined && isStyled(dataset, id),
  },
];
