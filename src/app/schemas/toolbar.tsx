import { ListFilter } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DiagramRequest } from '../../diagram/model.ts';
import { navigate } from '../shell/navigation.ts';
import { Button } from '../ui/button.tsx';
import { Menu, MenuCheckbox, MenuLabel } from '../ui/menu.tsx';
import { Bar } from '../ui/panes.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { Badge } from '../ui/status.tsx';
import type { SchemaOutline } from '../../documentation/schema/outline.ts';
import { ExportMenu } from './export/export-menu.tsx';
import { addressOfSchema, redraw, setFilter, showLevel } from './navigation.ts';
import { OriginBadge } from './origin.tsx';
import { Slot } from './slot.tsx';
import type { SchemaSlotProps } from './slots.ts';
import { FILTER_NAMES, type View } from './view.ts';

const MODELS = [
  { value: 'arm', label: 'ARM' },
  { value: 'mim', label: 'MIM' },
] as const;

const LEVELS = [
  { value: 'entity', label: 'Entities' },
  { value: 'schema', label: 'Schema' },
  { value: 'imports', label: 'Imports' },
] as const;

const FILTER_TITLES = { simple: 'Simple attributes', derived: 'Derived attributes', inverse: 'Inverse attributes' };

export function Toolbar({
  view,
  outline,
  context,
}: {
  view: View;
  outline: SchemaOutline;
  context: SchemaSlotProps;
}): ReactNode {
  const { name, origin, pair } = outline;
  const { level } = view.request;
  return (
    <div className="schema-toolbar">
      <Bar>
        <h2 className="truncate" title={name}>
          {name}
        </h2>
        <OriginBadge origin={origin} />
        <span className="spacer" />
        <div className="schema-views">
          {pair && (
            <Segmented
              label="Model"
              options={MODELS}
              value={name === pair.arm ? 'arm' : 'mim'}
              onChange={(model) => navigate(addressOfSchema(pair[model]))}
            />
          )}
          <Segmented
            label="Level"
            options={LEVELS}
            value={level === 'focus' ? undefined : level}
            onChange={showLevel}
          />
        </div>
        <span className="divider" />
        <Slot name="Toolbar" context={context} />
        <FilterMenu request={view.request} />
        <ExportMenu view={view} />
      </Bar>
    </div>
  );
}

function FilterMenu({ request }: { request: DiagramRequest }): ReactNode {
  const filters = ('filters' in request && request.filters) || {};
  const hidden = FILTER_NAMES.filter((name) => filters[name] === false);
  const trigger = (
    <Button variant="ghost" icon={ListFilter} disabled={request.level === 'schema'}>
      <span className="optional-label">Filter</span>
      {hidden.length > 0 && <Badge tone="info">{hidden.length}</Badge>}
    </Button>
  );
  return (
    <Menu trigger={trigger} align="end">
      <MenuLabel>Show</MenuLabel>
      {request.level === 'imports' ? (
        <MenuCheckbox checked={!request.reduced} onChange={(all) => redraw({ links: all ? 'all' : undefined })}>
          Imports that a chain of others repeats
        </MenuCheckbox>
      ) : (
        FILTER_NAMES.map((name) => (
          <MenuCheckbox key={name} checked={!hidden.includes(name)} onChange={(shown) => setFilter(name, shown)}>
            {FILTER_TITLES[name]}
          </MenuCheckbox>
        ))
      )}
    </Menu>
  );
}
