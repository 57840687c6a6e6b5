import type { Source } from '../text/source.ts';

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

export const EXAMPLES: readonly Example[] = [
  example(
    'event',
    'Event_arm',
    'Turbine commissioning',
    'A schedule of dated and relative events across two time zones, planned against actual.',
  ),
];
