import { Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { EntrySection, type SchemaSlotProps } from '../schemas/index.ts';
import { hrefOf } from '../shell/address.ts';
import { useQuery } from '../worker/use-query.ts';
import { mappingAddress } from './address.ts';
import { mappings } from './client.ts';

/** The selected declaration's counterparts on the other side, in the inspector of the Schemas workspace. */
export default function InspectorLinks({ schema, selected }: SchemaSlotProps): ReactNode {
  const { value: links } = useQuery(
    mappings.links,
    selected && [schema, selected.schema, selected.name, selected.attribute],
  );
  if (!links) return null;
  return (
    <EntrySection title={links.title} entries={links.entries} home={schema}>
      <a className="row" href={hrefOf(mappingAddress(links.arm, { select: links.select }))}>
        <Route aria-hidden />
        <span className="truncate">Show the mapping</span>
      </a>
    </EntrySection>
  );
}
