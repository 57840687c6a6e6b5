/** An application module of ISO 10303, which pairs an ARM with a MIM. */
export interface Module {
  /** The name of its folder here. Stable, so fit for an address. */
  id: string;
  title: string;
  /** The number after `ISO/TS 10303-`. */
  part: number;
  edition: number;
  /** The ASN.1 object identifier. */
  identifier: string;
  /** The names of its two schemas. */
  arm: string;
  mim: string;
  summary: string;
}

function module(id: string, title: string, part: number, edition: number, summary: string): Module {
  const stem = title.replaceAll(' ', '_');
  const identifier = `{ iso standard 10303 part(${part}) version(${edition}) }`;
  return { id, title, part, edition, identifier, arm: `${stem}_arm`, mim: `${stem}_mim`, summary };
}

/** The five modules that are bundled whole, by part number. */
export const MODULES: readonly Module[] = [
  module('approval', 'Approval', 1012, 3, 'Who confirmed which data, for what purpose, and when.'),
  module(
    'product-concept',
    'Product concept identification',
    1060,
    1,
    'A family of products as it is offered to customers, and the market that it aims at.',
  ),
  module('event', 'Event', 1064, 1, 'Planned and actual moments, fixed by a date or by an offset from another event.'),
  module(
    'observation',
    'Observation',
    1258,
    3,
    'A record of something noticed about a product, resource or activity, and the work that it led to.',
  ),
  module(
    'task-specification',
    'Task specification',
    1262,
    2,
    'How to do a job: methods and their versions, made of steps, sequences, decisions and loops.',
  ),
];

/** The product's own pair of schemas, which imports the five modules and fills their selects. It is not ISO's. */
export const COMBINED = {
  id: 'combined',
  title: 'Combined modules',
  arm: 'Combined_modules_arm',
  mim: 'Combined_modules_mim',
  summary: 'All five modules in one schema, with their open selects filled so that they work together. Not ISO.',
} as const satisfies Partial<Module>;

/** The schema of a new dataset. */
export const DEFAULT_SCHEMA: string = COMBINED.arm;

/** The module that has this schema as its ARM or MIM. Takes any letter case. */
export function moduleOf(schemaName: string): Module | undefined {
  const key = schemaName.toLowerCase();
  return MODULES.find(({ arm, mim }) => arm.toLowerCase() === key || mim.toLowerCase() === key);
}
