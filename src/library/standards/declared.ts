/** Reads from a file's header which standard and edition the file claims to follow. */
import { headerFieldsOf, type Header } from '../../dataset/header.ts';
import {
  AP203_EDITION_2,
  AP214,
  AP242,
  IFC_RELEASES,
  PUBLISHED_EDITIONS,
  STEP_SCHEMA_LIST,
  type PublishedEdition,
} from './editions.ts';

export interface DeclaredStandard {
  /** The name in FILE_SCHEMA, without its object identifier. */
  readonly schemaName: string;
  /** `AP214`, `IFC4X3` and so on. Null if the schema is not one of a known standard. */
  readonly standard: string | null;
  /** Null if the header does not say, and for drafts and IFC. */
  readonly edition: number | null;
  /** In plain words, as in `AP214 edition 1` or `AP203 edition 2 (draft)`. For an unknown schema, its name. */
  readonly title: string;
  /** What the standard is for, as in `automotive mechanical design`. */
  readonly subject: string | undefined;
  /** The published schema that suits the file best. If the header names no edition, that is the latest. */
  readonly published: PublishedEdition | undefined;
  /** Whether the header leaves open which of several editions it means. */
  readonly isEditionOpen: boolean;
  /** Where a person finds the schema. */
  readonly link: string | undefined;
}

interface Reading {
  standard: string;
  edition?: number;
  isDraft?: boolean;
  /** The standard's published editions can check the file. This is not so for an ARM, for example. */
  isPublished?: boolean;
}

const SUBJECTS: Record<string, string> = {
  AP202: 'associative draughting',
  AP203: 'configuration-controlled 3D design',
  AP209: 'multidisciplinary analysis and design',
  AP210: 'electronic assembly, interconnect and packaging design',
  AP214: 'automotive mechanical design',
  AP227: 'plant spatial configuration',
  AP238: 'model-based integrated manufacturing (STEP-NC)',
  AP239: 'product life cycle support',
  AP242: 'managed model-based 3D engineering',
};

/** The protocols whose schema names do not start with their number. */
const PROTOCOLS_BY_SCHEMA: Record<string, string> = {
  ASSOCIATIVE_DRAUGHTING: 'AP202',
  STRUCTURAL_ANALYSIS_DESIGN: 'AP209',
  ELECTRONIC_ASSEMBLY_INTERCONNECT_AND_PACKAGING_DESIGN: 'AP210',
  PLANT_SPATIAL_CONFIGURATION: 'AP227',
  INTEGRATED_CNC_SCHEMA: 'AP238',
  MODEL_BASED_INTEGRATED_MANUFACTURING_SCHEMA: 'AP238',
};

/** AP242's identifier counts the versions of its module, ISO/TS 10303-442, and not the protocol's editions. */
const AP242_EDITIONS_BY_VERSION: Record<number, number> = { 1: 1, 2: 2, 3: 2, 4: 3, 5: 4, 6: 4, 7: 4 };

/** What the header says of its first schema that belongs to a known standard, or else of its first schema. */
export function declaredStandardOf(header: Header): DeclaredStandard {
  const declared = headerFieldsOf(header).schema_identifiers.map(standardOfIdentifier);
  return declared.find(({ standard }) => standard) ?? declared[0] ?? standardOfIdentifier('');
}

/** Takes one entry of FILE_SCHEMA, such as `AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }`, or a bare schema name. */
export function standardOfIdentifier(identifier: string): DeclaredStandard {
  const schemaName = identifier.replace(/\{[^]*/, '').trim();
  const reading = readIdentifier(schemaName.toUpperCase(), versionIn(identifier));
  if (!reading) {
    const unknown = { subject: undefined, published: undefined, link: undefined };
    return { schemaName, standard: null, edition: null, title: schemaName, isEditionOpen: false, ...unknown };
  }

  const { standard, edition, isDraft = false, isPublished } = reading;
  const editions = isPublished ? PUBLISHED_EDITIONS.filter((known) => known.standard === standard) : [];
  const named = editions.find((known) => known.edition === (edition ?? (isDraft ? 1 : null)));
  const published = named ?? editions.at(-1);
  const isIfc = standard.startsWith('IFC');
  return {
    schemaName,
    standard,
    edition: edition ?? null,
    title:
      (isIfc ? (named?.title ?? standard) : standard) +
      (edition ? ` edition ${edition}` : '') +
      (isDraft ? ' (draft)' : ''),
    subject: isIfc ? 'building information modelling' : SUBJECTS[standard],
    published,
    isEditionOpen: !named && editions.length > 1,
    link: published?.download ?? (isIfc ? IFC_RELEASES : STEP_SCHEMA_LIST),
  };
}

function readIdentifier(name: string, version: number | undefined): Reading | undefined {
  const published = (standard: string, edition?: number, isDraft?: boolean): Reading => ({
    standard,
    edition,
    isDraft,
    isPublished: true,
  });
  if (name === 'CONFIG_CONTROL_DESIGN' || name === 'CONFIG_CONTROL_DESIGN_LF') return published('AP203', 1);
  if (name === AP203_EDITION_2) return published('AP203', 2);
  if (/^CONFIG(URATION)?_CONTROL(LED)?_3D_DESIGN_ED2(_MIM)?(_LF)?$/.test(name)) return published('AP203', 2, true);
  if (/^AUTOMOTIVE_DESIGN_CC\d+$/.test(name) || (name === AP214 && version !== undefined && version < 1))
    return published('AP214', undefined, true);
  if (name === AP214) return published('AP214', version !== undefined && version <= 3 ? version : undefined);
  if (name === AP242 || `${name}_LF` === AP242) return published('AP242', AP242_EDITIONS_BY_VERSION[version ?? 0]);

  const release = /^IFC\d(X\d?)?(?=_|$)/.exec(name)?.[0];
  if (release) return published(release);
  const protocol = /^AP\d{3}(?=_)/.exec(name)?.[0] ?? PROTOCOLS_BY_SCHEMA[name];
  return protocol === undefined ? undefined : { standard: protocol };
}

/** The number after the part's: 3 in `{ 1 0 10303 214 3 1 1 }`, and in `{ iso standard 10303 part(214) version(3) }`. */
function versionIn(identifier: string): number | undefined {
  const numbers = (/\{[^]*/.exec(identifier)?.[0].match(/-?\d+/g) ?? []).map(Number);
  return numbers.includes(10303) ? numbers[numbers.indexOf(10303) + 2] : undefined;
}
