import { FileCode, FilePlus, FolderOpen, MessageSquareText } from 'lucide-react';
import type { ReactNode } from 'react';
import { COMBINED, MODULES } from '../../library/modules.ts';
import { FilteredList } from '../ui/filtered-list.tsx';
import { KindIcon } from '../schemas/index.ts';
import { hrefOf } from '../shell/address.ts';
import { navigate } from '../shell/navigation.ts';
import { IconButton } from '../ui/button.tsx';
import { classes } from '../ui/classes.ts';
import { Select } from '../ui/field.tsx';
import { Bar, Section } from '../ui/panes.tsx';
import { useQuery } from '../worker/use-query.ts';
import { pickMappingFiles } from './actions.ts';
import { mappingAddress, selectionAddress } from './address.ts';
import { mappings, useMappingFiles } from './client.ts';
import { showDialog } from './dialogs/dialog-state.ts';
import type { MappingOutlineRow } from '../../documentation/mapping/outline.ts';

interface SidebarProps {
  schema: string;
  selected: string | undefined;
  file: string | undefined;
}

const TITLES = new Map<string, string>([...MODULES, COMBINED].map(({ arm, title }) => [arm, title]));
const labelOf = ({ label }: MappingOutlineRow): string => label;

export function Sidebar({ schema, selected, file }: SidebarProps): ReactNode {
  const own = useMappingFiles().filter(({ isOwn }) => isOwn);
  const rows = useQuery(mappings.outline, [schema]).value;
  const schemas = new Set([...TITLES.keys(), ...own.flatMap(({ arm }) => arm || []), schema]);
  return (
    <>
      <Bar>
        <Select
          className="spacer"
          aria-label="Module"
          value={schema}
          onChange={({ target }) => navigate(mappingAddress(target.value))}
        >
          {[...schemas].map((name) => (
            <option key={name} value={name}>
              {TITLES.get(name) ?? name}
            </option>
          ))}
        </Select>
        <IconButton icon={FilePlus} label="New mapping" onClick={() => showDialog({ kind: 'new-file' })} />
        <IconButton icon={FolderOpen} label="Open a mapping file" onClick={pickMappingFiles} />
      </Bar>
      {own.length > 0 && (
        <div className="mapping-own-files">
          <Section title="Your mapping files" flush>
            {own.map(({ name, arm }) => (
              <a
                key={name}
                className="row"
                aria-current={name === file}
                href={hrefOf(mappingAddress(arm, { file: name }))}
              >
                <FileCode aria-hidden />
                <span className="truncate">{name}</span>
              </a>
            ))}
          </Section>
        </div>
      )}
      <div className="mapping-outline">
        {rows && (
          <FilteredList
            key={schema}
            label="Attributes"
            items={rows}
            nameOf={labelOf}
            isSelected={({ label }) => label === selected}
            onChoose={({ label }) => navigate(selectionAddress(schema, label))}
          >
            {(row) => <OutlineItem {...row} />}
          </FilteredList>
        )}
      </div>
    </>
  );
}

function OutlineItem({ label, attribute, isMapped, hasNotes }: MappingOutlineRow): ReactNode {
  return (
    <>
      {!attribute && <KindIcon kind="entity" />}
      <span className={classes('truncate spacer', attribute ? 'mapping-attribute' : 'mapping-entity')} title={label}>
        {attribute && <span className="mapping-owner">{label.slice(0, -attribute.length)}</span>}
        {attribute ?? label}
      </span>
      {hasNotes && <MessageSquareText role="img" aria-label="has a Fix or Choice" />}
      {!isMapped && <span className="row-note">no mapping</span>}
    </>
  );
}
