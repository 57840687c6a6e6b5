/** The standards that real files name, their editions, and where each schema is published. None of them is bundled. */

export interface PublishedEdition {
  /** The name that `schemas get` takes, such as `ap214e3`. */
  readonly id: string;
  readonly standard: string;
  /** IFC has no edition numbers: each of its releases counts as a standard. */
  readonly edition: number | null;
  /** In plain words, as in `AP214 edition 3`. */
  readonly title: string;
  /** The name that the published schema declares, in upper case. */
  readonly schemaName: string;
  /** Whose terms apply to the schema. */
  readonly publisher: string;
  /** The address of the schema, or of a zip that holds it. */
  readonly download: string;
}

export const AP203_EDITION_2 = 'AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF';
export const AP214 = 'AUTOMOTIVE_DESIGN';
export const AP242 = 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF';

/** The MBx Interoperability Forum's list of STEP schemas. */
export const STEP_SCHEMA_LIST = 'https://www.mbx-if.org/home/mbx/resources/express-schemas/';
export const IFC_RELEASES = 'https://standards.buildingsmart.org/IFC/RELEASE/';

const STEPCODE = 'https://raw.githubusercontent.com/stepcode/stepcode/HEAD/data';
const RUSTSTEP = 'https://raw.githubusercontent.com/ricosjp/ruststep/HEAD/schemas/APs';

/** A version of ISO's STEP Module and Resource Library. */
const smrl = (version: number): string =>
  `https://standards.iso.org/iso/10303/smrl/v${version}/tech/smrlv${version}.zip`;

function step(standard: string, edition: number, schemaName: string, download: string): PublishedEdition {
  const [id, title] = [`${standard.toLowerCase()}e${edition}`, `${standard} edition ${edition}`];
  return { id, standard, edition, title, schemaName, publisher: 'ISO', download };
}

function ifc(standard: string, title: string, schemaName: string, path: string): PublishedEdition {
  const [id, download, publisher] = [standard.toLowerCase(), IFC_RELEASES + path, 'buildingSMART International'];
  return { id, standard, edition: null, title, schemaName, publisher, download };
}

export const PUBLISHED_EDITIONS: readonly PublishedEdition[] = [
  step('AP203', 1, 'CONFIG_CONTROL_DESIGN', `${STEPCODE}/ap203/ap203.exp`),
  step('AP203', 2, AP203_EDITION_2, smrl(12)),
  step('AP214', 1, AP214, `${RUSTSTEP}/10303-214-aim-long.exp`),
  step('AP214', 2, AP214, `${RUSTSTEP}/10303-214e2-aim-long.exp`),
  step('AP214', 3, AP214, 'https://www.mbx-if.org/home/wp-content/uploads/2024/07/AP214E3_2010.zip'),
  step('AP242', 1, AP242, `${STEPCODE}/ap242/242_n8324_mim_lf.exp`),
  step('AP242', 2, AP242, smrl(8)),
  step('AP242', 3, AP242, smrl(9)),
  step('AP242', 4, AP242, 'https://standards.iso.org/iso/ts/10303/-442/ed-7/tech/express/mim_lf.exp'),
  ifc('IFC2X3', 'IFC2x3', 'IFC2X3', 'IFC2x3/TC1/EXPRESS/IFC2X3_TC1.exp'),
  ifc('IFC4', 'IFC4', 'IFC4', 'IFC4/ADD2_TC1/EXPRESS/IFC4.exp'),
  ifc('IFC4X3', 'IFC4.3', 'IFC4X3_ADD2', 'IFC4_3/HTML/IFC4X3_ADD2.exp'),
];

export function editionWithId(id: string): PublishedEdition | undefined {
  return PUBLISHED_EDITIONS.find((edition) => edition.id === id.toLowerCase());
}
