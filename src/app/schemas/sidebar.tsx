import { Boxes, ChevronRight, Library, Package } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { COMBINED, MODULES } from '../../library/modules.ts';
import { hrefOf } from '../shell/address.ts';
import { navigate } from '../shell/navigation.ts';
import { BUNDLED_SET } from '../storage/ids.ts';
import { Section } from '../ui/panes.tsx';
import { Popover } from '../ui/popover.tsx';
import { useQuery } from '../worker/use-query.ts';
import type { Origin, SchemaOutline } from '../../documentation/schema/outline.ts';
import { sameName } from '../../text/names.ts';
import { schemas } from './client.ts';
import { FilteredList } from '../ui/filtered-list.tsx';
import { KindIcon, titleOf } from './kinds.tsx';
import { addressOfSchema, goTo } from './navigation.ts';
import { useSchemaSets } from './sets.ts';
import { Slot } from './slot.tsx';
import type { SchemaSlotProps } from './slots.ts';

export function Sidebar({
  outline,
  context,
}: {
  outline: SchemaOutline | undefined;
  context: SchemaSlotProps;
}): ReactNode {
  const { schema, selected } = context;
  const showsLibrary = useSchemaSets().inView === BUNDLED_SET;
  const model = /_mim$/i.test(schema) ? 'mim' : 'arm';
  return (
    <>
      <div className="schema-lists">
        <Section title="Modules" flush>
          {[...MODULES, COMBINED].map((module) => (
            <a
              key={module.id}
              className="row"
              href={hrefOf(addressOfSchema(module[model], BUNDLED_SET))}
              aria-current={showsLibrary && sameName(schema, module[model]) ? 'page' : undefined}
              title={module.summary}
            >
              {'part' in module ? <Package aria-hidden /> : <Boxes aria-hidden />}
              <span className="truncate spacer">{module.title}</span>
              {'part' in module && (
                <span className="row-note" aria-hidden>
                  {module.part}
                </span>
              )}
            </a>
          ))}
          <SupportingSchemas schema={schema} origin={outline?.origin} />
        </Section>
        <Slot name="Sidebar" context={context} />
      </div>
      {outline && (
        <div className="declarations">
          <Section title="Declarations" count={outline.declarations.length} flush>
            <FilteredList
              key={outline.name}
              label="Declarations"
              items={outline.declarations}
              nameOf={titleOf}
              isSelected={(entry) => entry.schema === selected?.schema && entry.name === selected.name}
              onChoose={goTo}
            >
              {(entry) => (
                <>
                  <KindIcon kind={entry.kind} />
                  <span className="truncate" title={entry.name}>
                    {entry.name}
                  </span>
                </>
              )}
            </FilteredList>
          </Section>
        </div>
      )}
    </>
  );
}

const ORIGIN_NOTES: Partial<Record<Origin, string>> = { supporting: 'module', resource: 'resource', user: 'your copy' };
const nameOf = ({ name }: { name: string }): string => name;

function SupportingSchemas({ schema, origin }: { schema: string; origin: Origin | undefined }): ReactNode {
  const [open, setOpen] = useState(false);
  const imports = useQuery(schemas.bundledImports, []).value ?? [];
  const trigger = (
    <button type="button" className="row" aria-current={origin === 'supporting' || origin === 'resource'}>
      <Library aria-hidden />
      <span className="truncate spacer">Supporting schemas</span>
      <ChevronRight aria-hidden />
    </button>
  );

  function choose({ name }: { name: string }): void {
    setOpen(false);
    navigate(addressOfSchema(name));
  }

  return (
    <Popover
      trigger={trigger}
      label="Supporting schemas"
      side="right"
      className="list-popover"
      open={open}
      onOpenChange={setOpen}
    >
      <FilteredList
        label="Supporting schemas"
        items={imports}
        nameOf={nameOf}
        isSelected={({ name }) => name === schema}
        onChoose={choose}
      >
        {(item) => (
          <>
            <KindIcon kind="schema" />
            <span className="truncate spacer">{item.name}</span>
            <span className="row-note">{ORIGIN_NOTES[item.origin]}</span>
          </>
        )}
      </FilteredList>
    </Popover>
  );
}
