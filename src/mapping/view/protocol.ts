import type { Dataset } from '../../dataset/dataset.ts';
import type { Value } from '../../dataset/value.ts';
import type { SchemaView } from '../../express/view.ts';

/**
 * What the engine needs to know of a file that holds a mapping's data among much else, as a CAD file does. The library
 * describes the application protocols. All names of entities and attributes are in lower case.
 */
export interface Protocol {
  /** The name by which messages call it, such as "AP203". */
  name: string;
  /** The declarations that bear on the modules. They stand in for the protocol's schema where that is not loaded. */
  outline: SchemaView | undefined;
  /** Further schemas by which to read a record that the file's own schema does not know. */
  otherLayouts: readonly SchemaView[];
  /** For an entity that the MIM lacks, how its records are read as those of one that it has. */
  conversions: ReadonlyMap<string, RecordConversion>;
  /** ARM entities, such as units, whose instances are in the view only if another instance there refers to them. */
  dependents: readonly string[];
  /** MIM entities of which a new instance shares the file's first instance, where it would get a placeholder. */
  contexts: readonly string[];
  /** For a MIM entity, the subtype that the protocol demands in its place. */
  mandatorySubtypes: ReadonlyMap<string, string>;
  /** Returns the value as the protocol spells it. `attribute` is written as in `date_time_role.name`. */
  spell(attribute: string, value: Value): Value;
  /** Adds what the protocol demands of the new instances and no mapping gives, such as the category of a product. */
  complete(file: ProtocolFile, created: readonly number[]): void;
}

/** If the view's instance is changed, the record becomes one of this entity. */
export interface RecordConversion {
  entity: string;
  /** Takes the values of the record, and returns those of the entity. */
  convert(values: readonly Value[]): Value[];
}

/** A file that is being written back, under its protocol's schema or outline. */
export interface ProtocolFile {
  readonly dataset: Dataset;
  create(entity: string, attributes: Record<string, Value>): void;
  set(id: number, attribute: string, value: Value): void;
}
