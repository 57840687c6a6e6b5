/** What the mapping engine needs to know of the application protocols AP203, AP214 and AP242. */
import { Dataset } from '../../dataset/dataset.ts';
import { withHeaderFields, type Header } from '../../dataset/header.ts';
import { enumeration, type Value } from '../../dataset/value.ts';
import type { SchemaView } from '../../express/view.ts';
import { isSameValue } from '../../mapping/domain.ts';
import type { Protocol } from '../../mapping/view/protocol.ts';
import { sameName } from '../../text/names.ts';
import { editionOfSchema, standardOfIdentifier } from '../standards/index.ts';
import { completeInstances, type ContextFacts } from './completion.ts';
import { DATE_CONVERSIONS } from './dates.ts';
import { EXPORT_PROTOCOLS, type ExportProtocol } from './names.ts';
import { outlineNamed } from './outlines.ts';

interface ProtocolFacts extends ContextFacts {
  name: string;
  /** Set where the facts hold for one edition only. */
  edition?: number;
  outline: string;
  mandatorySubtypes?: Record<string, string>;
  /** An attribute, a value as the modules write it, and the same as the protocol demands it. */
  spellings?: [attribute: string, ours: Value, theirs: Value][];
}

const PROTOCOLS: readonly ProtocolFacts[] = [
  {
    name: 'AP203',
    edition: 1,
    outline: 'AP203_edition_1_outline',
    application: 'configuration controlled 3d designs of mechanical parts and assemblies',
    schemaNames: ['config_control_design'],
    year: 1994,
    category: 'detail',
    mandatorySubtypes: {
      product_context: 'mechanical_context',
      product_definition_context: 'design_context',
      product_definition_formation: 'product_definition_formation_with_specified_source',
    },
    spellings: [
      ['date_time_role.name', 'sign off', 'sign_off_date'],
      ['coordinated_universal_time_offset.sense', enumeration('exact'), enumeration('ahead')],
      ['product_definition_formation_with_specified_source.make_or_buy', null, enumeration('not_known')],
    ],
  },
  {
    name: 'AP203',
    outline: 'AP203_edition_2_outline',
    application: 'configuration controlled 3d designs of mechanical parts and assemblies',
    schemaNames: [
      'config_control_design',
      'ap203_configuration_controlled_3d_design_of_mechanical_parts_and_assemblies',
    ],
    year: 2011,
    category: 'part',
  },
  {
    name: 'AP214',
    outline: 'AP214_outline',
    application: 'core data for automotive mechanical design processes',
    schemaNames: ['automotive_design'],
    year: 2010,
    category: 'part',
  },
  {
    name: 'AP242',
    outline: 'AP242_outline',
    application: 'managed model based 3d engineering',
    schemaNames: ['ap242_managed_model_based_3d_engineering', 'ap242_managed_model_based_3d_engineering_mim_lf'],
    year: 2014,
    category: 'part',
  },
];

function factsOf(schemaName: string): ProtocolFacts | undefined {
  const declared = standardOfIdentifier(schemaName);
  return PROTOCOLS.find(
    ({ name, edition }) => name === declared.standard && (!edition || edition === declared.edition),
  );
}

export function isApplicationProtocol(schemaName: string): boolean {
  return factsOf(schemaName) !== undefined;
}

/** Whether the file is of one of these protocols, or has an application_context, as all data of the resources does. */
export function hasResourceData(file: Dataset): boolean {
  return (
    isApplicationProtocol(file.schemaName) || file.extents().some(({ name }) => sameName(name, 'application_context'))
  );
}

/**
 * A file of the protocol with no instances, for `writeViewInto` to fill.
 * @param view The protocol's schema, if it is loaded. The header then names that edition.
 */
export function emptyFileOf(id: ExportProtocol, header: Header, view?: SchemaView): Dataset {
  const { schema, identifiers, usualEdition } = EXPORT_PROTOCOLS[id];
  const edition = (view && editionOfSchema(view.schema)?.edition) ?? usualEdition;
  const schema_identifiers = [`${schema} { 1 0 10303 ${identifiers[edition - 1]} }`];
  return new Dataset(view, { header: withHeaderFields(header, { schema_identifiers }) });
}

/** Any other schema is taken for a protocol that has no outline, and so must be loaded to be written. */
export function protocolOf(schemaName: string): Protocol {
  const facts = factsOf(schemaName);
  const context = facts ?? {
    application: '',
    schemaNames: [schemaName.toLowerCase()],
    year: new Date().getFullYear(),
    category: 'part',
  };
  return {
    name: facts?.name ?? schemaName,
    outline: facts && outlineNamed(facts.outline),
    otherLayouts: [outlineNamed('protocol_subtypes')],
    conversions: DATE_CONVERSIONS,
    dependents: ['unit', 'value_with_unit', 'derived_unit_element'],
    contexts: ['application_context', 'product_context'],
    mandatorySubtypes: new Map(Object.entries(facts?.mandatorySubtypes ?? {})),
    spell: (attribute, value) =>
      facts?.spellings?.find(([name, ours]) => name === attribute && isSameValue(ours, value))?.[2] ?? value,
    complete: (file, created) => completeInstances(file, created, context),
  };
}
