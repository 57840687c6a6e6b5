import { ChevronRight, FileCode, FileQuestion, Files, FileWarning, FolderOpen, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../text/counted.ts';
import { FilteredList } from '../ui/filtered-list.tsx';
import type { SchemaSlotProps } from '../schemas/index.ts';
import { IconButton } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { Section } from '../ui/panes.tsx';
import { Popover } from '../ui/popover.tsx';
import { Badge } from '../ui/status.tsx';
import { CommandItems } from './command-items.tsx';
import { openingCommands } from './commands.ts';
import { useOpenedFiles } from './files/store.ts';
import { pickSchemaFiles } from './opening.ts';
import { isTextShown, showFile, showSchema } from './views.ts';
import type { FileSurvey } from './workbench.ts';

const ROWS_SHOWN = 5;

/** A schema, or a file that gives none. */
interface Row {
  name: string;
  file: FileSurvey;
}

const nameOf = ({ name }: { name: string }): string => name;

export function Sidebar({ schema }: SchemaSlotProps): ReactNode {
  const { files, missing } = useOpenedFiles(({ survey }) => survey);
  const rows = files
    .flatMap((file): Row[] => (file.schemas.length > 0 ? file.schemas : [file.name]).map((name) => ({ name, file })))
    .sort((a, b) => a.name.localeCompare(b.name));
  const isCurrent = ({ name }: Row): boolean => name === schema;
  const menu = (
    <Menu trigger={<IconButton small icon={Plus} label="Add a schema" />}>
      <CommandItems commands={openingCommands} />
    </Menu>
  );
  return (
    <Section title="Opened schemas" actions={menu} flush>
      {(rows.length > ROWS_SHOWN ? rows.filter(isCurrent) : rows).map((row) => (
        <button
          key={row.name}
          type="button"
          className="row"
          aria-current={isCurrent(row)}
          title={row.file.name}
          onClick={() => show(row)}
        >
          <RowContent {...row} />
        </button>
      ))}
      {rows.length > ROWS_SHOWN && (
        <ListRow
          icon={<Files aria-hidden />}
          title={`All ${counted(rows.length, 'schema')}`}
          label="Opened schemas"
          items={rows}
          isSelected={isCurrent}
          onChoose={show}
        >
          {(row) => <RowContent {...row} />}
        </ListRow>
      )}
      {missing.length > 0 && (
        <ListRow
          icon={<FileQuestion aria-hidden className="missing" />}
          title={counted(missing.length, 'missing schema')}
          label="Missing schemas"
          items={missing.map((name) => ({ name }))}
          isSelected={() => false}
          onChoose={pickSchemaFiles}
        >
          {({ name }) => <span className="truncate">{name}</span>}
        </ListRow>
      )}
      {rows.length === 0 && (
        <button type="button" className="row" onClick={pickSchemaFiles}>
          <FolderOpen aria-hidden />
          <span className="truncate muted">Open or drop .exp files</span>
        </button>
      )}
    </Section>
  );
}

function show({ name, file }: Row): void {
  if (file.schemas.length === 0) showFile(file.name);
  else showSchema(name, isTextShown() ? 'text' : undefined);
}

function RowContent({ name, file: { schemas, errors } }: Row): ReactNode {
  return (
    <>
      {schemas.length > 0 ? <FileCode aria-hidden /> : <FileWarning aria-hidden />}
      <span className="truncate spacer">{name}</span>
      {errors > 0 && (
        <Badge tone="error" title={counted(errors, 'error')}>
          {errors}
        </Badge>
      )}
    </>
  );
}

interface ListRowProps<Item> {
  icon: ReactNode;
  title: string;
  label: string;
  items: Item[];
  isSelected: (item: Item) => boolean;
  onChoose: (item: Item) => void;
  children: (item: Item) => ReactNode;
}

/** One row that opens a list too long for the pane. */
function ListRow<Item extends { name: string }>({ icon, title, onChoose, ...list }: ListRowProps<Item>): ReactNode {
  const [open, setOpen] = useState(false);
  const trigger = (
    <button type="button" className="row">
      {icon}
      <span className="truncate spacer">{title}</span>
      <ChevronRight aria-hidden />
    </button>
  );

  function choose(item: Item): void {
    setOpen(false);
    onChoose(item);
  }

  return (
    <Popover
      trigger={trigger}
      label={list.label}
      side="right"
      className="list-popover"
      open={open}
      onOpenChange={setOpen}
    >
      <FilteredList {...list} nameOf={nameOf} onChoose={choose} />
    </Popover>
  );
}
