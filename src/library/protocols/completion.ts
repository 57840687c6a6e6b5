import { integer, reference, type Value } from '../../dataset/value.ts';
import type { ProtocolFile } from '../../mapping/view/protocol.ts';

/** What a protocol writes in the instances that say which protocol a file follows. */
export interface ContextFacts {
  /** For `application_context.application`. */
  application: string;
  /** For `application_interpreted_model_schema_name`. Editions differ, and the one that the schema names is taken. */
  schemaNames: readonly string[];
  year: number;
  /** The category that a part must be in. */
  category: string;
}

/** Gives new instances what the protocols' rules demand of them, and no module provides. */
export function completeInstances(file: ProtocolFile, created: readonly number[], facts: ContextFacts): void {
  const { dataset } = file;
  const createdOf = (name: string): number[] => {
    const entity = dataset.view!.entityNamed(name);
    return created.filter((id) => entity && dataset.typeOf(id)?.has(entity));
  };
  const fill = (id: number, attribute: string, value: string): void => {
    if (dataset.attributeOf(id, attribute) === '') file.set(id, attribute, value);
  };

  // The ARM's Person has no id, but AP203 demands a unique one.
  for (const id of createdOf('person')) fill(id, 'id', `P${id}`);
  for (const id of createdOf('product_context')) fill(id, 'discipline_type', 'mechanical');
  const viewContext = dataset.view!.entityNamed('product_definition_context');
  for (const id of createdOf('application_context')) {
    // The application of a view's context is the ARM's application_domain, which must stay as the user gave it.
    const isInView = dataset.referrersOf(id).some((user) => viewContext && dataset.typeOf(user.id)?.has(viewContext));
    if (!isInView) fill(id, 'application', facts.application);
    if (dataset.view!.entityNamed(DEFINITION))
      file.create(DEFINITION, { ...definitionIn(file, facts), application: reference(id) });
  }
  const category = dataset.view!.entityNamed(CATEGORY);
  const products = createdOf('product').filter(
    (id) => category && !dataset.referrersOf(id).some((user) => dataset.typeOf(user.id)?.has(category)),
  );
  if (products.length > 0) file.create(CATEGORY, { name: facts.category, products: products.map(reference) });
}

const DEFINITION = 'application_protocol_definition';
const CATEGORY = 'product_related_product_category';

/** The values of an application_protocol_definition: the same as the file has, if it has one. */
function definitionIn({ dataset }: ProtocolFile, { schemaNames, year }: ContextFacts): Record<string, Value> {
  const { schema } = dataset.view!;
  const usual = {
    status: 'international standard',
    application_interpreted_model_schema_name:
      schemaNames.find((name) => schema.source.text.includes(`'${name}'`)) ?? schemaNames[0]!,
    application_protocol_year: integer(year),
  };
  const [first] = dataset.idsOf(dataset.view!.entityNamed(DEFINITION)!);
  if (first === undefined) return usual;
  return Object.fromEntries(
    Object.entries(usual).map(([name, value]) => [name, dataset.attributeOf(first, name) ?? value]),
  );
}
