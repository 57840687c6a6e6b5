import {
  ChevronRight,
  Ellipsis,
  FileCode,
  FileQuestion,
  Files,
  FileWarning,
  FolderOpen,
  HardDrive,
  Layers,
  Plus,
} from 'lucide-react';
import { Fragment, useState, type ReactNode } from 'react';
import { counted } from '../../text/counted.ts';
import { FilteredList } from '../ui/filtered-list.tsx';
import { useSchemaSets, type ListedSet, type SchemaSlotProps } from '../schemas/index.ts';
import { IconButton } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { Section } from '../ui/panes.tsx';
import { Popover } from '../ui/popover.tsx';
import { Badge } from '../ui/status.tsx';
import { CommandItems } from './command-items.tsx';
import { openingCommands, setCommands } from './commands.ts';
import { useOpenedFiles } from './files/store.ts';
import { pickSchemaFiles, pickSchemaFilesFor } from './opening.ts';
import { isTextShown, showFile, showSchema, showSet } from './views.ts';
import type { FileSurvey } from './workbench.ts';

const ROWS_SHOWN = 5;

/** A schema, or a file that gives none. The schemas of a read-only set have no file. */
interface Row {
  name: string;
  file?: FileSurvey;
}

const nameOf = ({ name }: { name: string }): string => name;

/** Lists the sets. The one in view also lists its schemas, if it has several. */
export function Sidebar({ schema }: SchemaSlotProps): ReactNode {
  const { sets, inView } = useSchemaSets();
  const byName = sets.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const menu = (
    <Menu trigger={<IconButton small icon={Plus} label="Add a schema" />}>
      <CommandItems commands={openingCommands} />
    </Menu>
  );
  return (
    <Section title="Schema sets" actions={menu} flush>
      {byName.map((set) => (
        <Fragment key={set.id}>
          {set.id === inView ? <SetInView set={set} schema={schema} /> : <SetRow set={set} />}
        </Fragment>
      ))}
      {sets.length === 0 && (
        <button type="button" className="row" onClick={pickSchemaFiles}>
          <FolderOpen aria-hidden />
          <span className="truncate muted">Open or drop .exp files</span>
        </button>
      )}
    </Section>
  );
}

interface SetRowProps {
  set: ListedSet;
  isCurrent?: boolean;
  errors?: number;
}

function SetRow({ set, isCurrent = false, errors = 0 }: SetRowProps): ReactNode {
  const { id, name, schemas, readOnly } = set;
  const contents = schemas.length === 1 ? schemas[0]! : counted(schemas.length, 'schema');
  return (
    <div className="set-row">
      <button
        type="button"
        className="row"
        aria-current={isCurrent}
        aria-label={schemas.length > 1 ? `${name}, ${contents}` : undefined}
        title={readOnly ? `${contents}, read-only, from your store on disk` : contents}
        onClick={() => showSet(id)}
      >
        {readOnly ? <HardDrive aria-hidden /> : schemas.length > 1 ? <Layers aria-hidden /> : <FileCode aria-hidden />}
        <span className="truncate spacer">{name}</span>
        <ErrorCount errors={errors} />
        {schemas.length > 1 && <span className="row-note">{schemas.length}</span>}
      </button>
      <Menu trigger={<IconButton small icon={Ellipsis} label={`Actions for the set ${name}`} />}>
        <CommandItems commands={() => setCommands(set)} />
      </Menu>
    </div>
  );
}

function SetInView({ set, schema }: { set: ListedSet; schema: string }): ReactNode {
  const { files, missing } = useOpenedFiles(({ survey }) => survey);
  const rows: Row[] = set.readOnly
    ? set.schemas.map((name) => ({ name }))
    : files.flatMap((file) => (file.schemas.length > 0 ? file.schemas : [file.name]).map((name) => ({ name, file })));
  rows.sort((a, b) => a.name.localeCompare(b.name));
  const isCurrent = ({ name }: Row): boolean => name === schema;
  const lone = rows.length === 1 ? rows[0] : undefined;
  const listed = lone ? [] : rows.length > ROWS_SHOWN ? rows.filter(isCurrent) : rows;
  return (
    <>
      <SetRow set={set} isCurrent={lone && isCurrent(lone)} errors={lone?.file?.errors} />
      <div className="set-contents" role="group" aria-label={`Schemas of ${set.name}`}>
        {listed.map((row) => (
          <button
            key={row.name}
            type="button"
            className="row"
            aria-current={isCurrent(row)}
            title={row.file?.name}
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
            onChoose={() => pickSchemaFilesFor(set.id)}
          >
            {({ name }) => <span className="truncate">{name}</span>}
          </ListRow>
        )}
      </div>
    </>
  );
}

function show({ name, file }: Row): void {
  if (file?.schemas.length === 0) showFile(file.name);
  else showSchema(name, isTextShown() ? 'text' : undefined);
}

function RowContent({ name, file }: Row): ReactNode {
  return (
    <>
      {file?.schemas.length === 0 ? <FileWarning aria-hidden /> : <FileCode aria-hidden />}
      <span className="truncate spacer">{name}</span>
      <ErrorCount errors={file?.errors ?? 0} />
    </>
  );
}

function ErrorCount({ errors }: { errors: number }): ReactNode {
  return (
    errors > 0 && (
      <Badge tone="error" title={counted(errors, 'error')}>
        {errors}
      </Badge>
    )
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
