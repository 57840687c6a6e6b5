/**
 * Labels for the instances that stand for a product in STEP files. Their own strings say little: nearly every
 * product_definition is called "design". So each is labelled by the product that its references lead to.
 */
import type { Dataset } from '../../dataset/dataset.ts';
import { isKind } from '../../dataset/value.ts';
import { attributeAt, entityKeysOf, meaningfulText } from './known-entities.ts';

/** The instance that is being labelled. Each attribute is given by its name and its position. */
interface LabelSource {
  text(attribute: string, position: number): string | undefined;
  /** The label of the product that the attribute leads to. */
  follow(attribute: string, position: number): string | undefined;
  /** The same, but for a version the label of its product alone. */
  followVersion(attribute: string, position: number): string | undefined;
  /** The label of the first instance of the entity that refers to this one. */
  user(entity: string): string | undefined;
}

type LabelRule = (instance: LabelSource) => string | undefined;

const product: LabelRule = ({ text }) => text('name', 1) ?? text('id', 0);

const version: LabelRule = ({ text, follow }) => {
  const [name, id] = [follow('of_product', 2), text('id', 0)];
  return name && id ? `${name}, ${/^\w{1,3}$|^[\d.]+$/.test(id) ? 'version ' : ''}${id}` : name;
};

const definition: LabelRule = ({ followVersion }) => followVersion('formation', 2);

const usage: LabelRule = ({ follow }) => {
  const [whole, part] = [follow('relating_product_definition', 3), follow('related_product_definition', 4)];
  return whole && part && `${part} in ${whole}`;
};

const property: LabelRule = ({ text, follow }) => {
  const [name, owner] = [text('name', 0) ?? text('description', 1), follow('definition', 2)];
  return name && owner ? `${name} of ${owner}` : owner;
};

const shape: LabelRule = ({ follow }) => follow('definition', 2);
const represented: LabelRule = ({ follow }) => follow('definition', 0);
const shapeRepresentation: LabelRule = ({ user }) => user('shape_definition_representation');

/** Subtypes that files commonly use are listed too, because without the schema they are not known to be subtypes. */
const RULES = new Map<string, LabelRule>(
  Object.entries({
    product,
    product_version: version,
    product_definition_formation: version,
    product_definition_formation_with_specified_source: version,
    product_view_definition: ({ text, followVersion }) => text('name', 1) ?? followVersion('defined_version', 5),
    product_definition: definition,
    product_definition_with_associated_documents: definition,
    assembly_component_usage: usage,
    next_assembly_usage_occurrence: usage,
    property_definition: property,
    product_definition_shape: shape,
    property_definition_representation: represented,
    shape_definition_representation: represented,
    context_dependent_shape_representation: ({ follow }) => follow('represented_product_relation', 1),
    shape_representation: shapeRepresentation,
    advanced_brep_shape_representation: shapeRepresentation,
    manifold_surface_shape_representation: shapeRepresentation,
    faceted_brep_shape_representation: shapeRepresentation,
    tessellated_shape_representation: shapeRepresentation,
  } satisfies Record<string, LabelRule>),
);

/** The longest sound chain, from a representation through a usage to a product, has 7 steps. A cycle ends here. */
const MOST_STEPS = 8;

/** Undefined for an instance of any other entity, and for one whose references do not lead to a product. */
export function productLabelAt(dataset: Dataset, index: number, steps = 0): string | undefined {
  if (index < 0 || steps > MOST_STEPS) return undefined;
  const key = entityKeysOf(dataset.bindingAt(index)).find((name) => RULES.has(name));
  if (key === undefined) return undefined;
  const labelAt = (other: number): string | undefined => productLabelAt(dataset, other, steps + 1);
  const target = (from: number, attribute: string, position: number): number => {
    const value = from < 0 ? undefined : attributeAt(dataset, from, attribute, position);
    return isKind(value, 'reference') ? dataset.indexOf(value.id) : -1;
  };
  return RULES.get(key)!({
    text: (attribute, position) => meaningfulText(attributeAt(dataset, index, attribute, position))?.trim(),
    follow: (attribute, position) => labelAt(target(index, attribute, position)),
    followVersion: (attribute, position) => labelAt(target(target(index, attribute, position), 'of_product', 2)),
    user(entity) {
      let found = -1;
      dataset.forEachReferrer(dataset.idAt(index), (other) => {
        if (found < 0 && entityKeysOf(dataset.bindingAt(other)).includes(entity)) found = other;
      });
      return labelAt(found);
    },
  });
}

/** Without its schema, the first string of an IFC object is its GlobalId, and its Name is the third value. */
export function ifcNameAt(dataset: Dataset, index: number): string | undefined {
  const { type, name } = dataset.bindingAt(index);
  if (type || !/^ifc/i.test(name)) return undefined;
  const [globalId, , objectName] = dataset.valuesAt(index);
  return typeof globalId === 'string' && globalId.length === 22 ? meaningfulText(objectName) : undefined;
}
