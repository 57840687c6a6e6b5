import type { Source } from '../text/source.ts';
import { COMBINED } from './modules.ts';

/** A bundled dataset. */
export interface Example {
  /** The id of its module, or `combined` for the story that uses all five. */
  id: string;
  title: string;
  summary: string;
  /** The ARM schema that its header names. */
  schema: string;
  /** Fetches its Part 21 text. */
  load: () => Promise<Source>;
}

const loaders = import.meta.glob<string>('./*/example.stp', { query: '?raw', import: 'default' });

function example(id: string, schema: string, title: string, summary: string): Example {
  const load = async (): Promise<Source> => ({
    name: `${id}-example.stp`,
    text: await loaders[`./${id}/example.stp`]!(),
  });
  return { id, title, summary, schema, load };
}

/** An example uses the combined schema where its own module leaves nothing to approve or observe. */
export const EXAMPLES: readonly Example[] = [
  example(
    'event',
    'Event_arm',
    'Turbine commissioning',
    'A schedule of dated and relative events across two time zones, planned against actual.',
  ),
  example(
    'approval',
    COMBINED.arm,
    'Release of a blade design',
    'Three approvals that depend on each other, who signed them, and what they cover.',
  ),
  example(
    'product-concept',
    'Product_concept_identification_arm',
    'A range of wind turbines',
    'Five product concepts and the markets that they aim at.',
  ),
  example(
    'observation',
    COMBINED.arm,
    'A noisy gearbox',
    'Two findings of an inspection, the conclusion drawn from them, and the work that followed.',
  ),
  example(
    'task-specification',
    'Task_specification_arm',
    'Changing the gearbox oil',
    'A task method with a decision, loops, simultaneous steps, skill levels and a call to another method.',
  ),
  example(
    COMBINED.id,
    COMBINED.arm,
    'From a cracked blade to an approved inspection',
    'All five modules in one story: a storm, a finding on a product, a new task and its approval.',
  ),
];
