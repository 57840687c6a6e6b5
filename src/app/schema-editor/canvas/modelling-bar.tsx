import { Box, Link, ListPlus, PencilLine, Redo2, ShieldCheck, Trash2, Type, Undo2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { useCanvasExtension, type CanvasExtension, type SchemaSlotProps } from '../../schemas/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Menu } from '../../ui/menu.tsx';
import { Bar } from '../../ui/panes.tsx';
import { useShortcut } from '../../ui/shortcut.ts';
import { useQuery } from '../../worker/use-query.ts';
import { schemaEditor } from '../client.ts';
import { redo, undo, useStepLabel } from '../editing.ts';
import { useOpenedFiles } from '../files/store.ts';
import { connect, LinkItems, showBackgroundMenu, showSymbolMenu } from './menus.tsx';
import { addAttribute, addEntity, addRule, addType, remove, rename } from './modelling.tsx';

/** The bar above the diagram of an opened schema. It also turns on the canvas's editing gestures and menus. */
export default function ModellingBar({ schema, selected }: SchemaSlotProps): ReactNode {
  useCanvasExtension(useMemo(() => extensionFor(schema), [schema]));
  const subject = selected && { schema, declaration: selected.name, attribute: selected.attribute };
  const linkable = useQuery(schemaEditor.linkable, selected && [{ schema, declaration: selected.name }]).value;
  const linkButton = (
    <Button variant="ghost" icon={Link} disabled={linkable?.kind !== 'entity' && linkable?.kind !== 'select'}>
      Link
    </Button>
  );
  return (
    <Bar>
      <span className="muted">Add</span>
      <Button variant="ghost" icon={Box} aria-label="Add entity" onClick={() => addEntity(schema)}>
        Entity
      </Button>
      <Button variant="ghost" icon={Type} aria-label="Add type" onClick={() => addType(schema)}>
        Type
      </Button>
      <Button
        variant="ghost"
        icon={ListPlus}
        aria-label="Add attribute"
        disabled={selected?.kind !== 'entity'}
        onClick={() => addAttribute(subject!)}
      >
        Attribute
      </Button>
      <Button
        variant="ghost"
        icon={ShieldCheck}
        aria-label="Add rule"
        disabled={!subject || !linkable || linkable.kind === 'other'}
        onClick={() => addRule(subject!)}
      >
        Rule
      </Button>
      <Menu trigger={linkButton}>{subject && linkable && <LinkItems subject={subject} linkable={linkable} />}</Menu>
      <span className="divider" />
      <IconButton icon={PencilLine} label="Rename" shortcut="F2" disabled={!subject} onClick={() => rename(subject!)} />
      <IconButton icon={Trash2} label="Delete" shortcut="Delete" disabled={!subject} onClick={() => remove(subject!)} />
      <span className="spacer" />
      <HistoryButtons />
    </Bar>
  );
}

function HistoryButtons(): ReactNode {
  const undoable = useStepLabel('done');
  const redoable = useStepLabel('undone');
  const status = useOpenedFiles(({ saving, storageFaults }) =>
    storageFaults.size > 0 ? 'Not saved' : saving ? 'Saving' : 'Saved',
  );
  useShortcut('Ctrl+Z', undo);
  useShortcut('Ctrl+Shift+Z', redo);
  useShortcut('Ctrl+Y', redo);
  return (
    <>
      <span className="row-note save-status" title="Opened schemas are stored in this browser">
        {status}
      </span>
      <IconButton
        icon={Undo2}
        label={`Undo ${undoable ?? ''}`.trim()}
        shortcut="Ctrl+Z"
        disabled={!undoable}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label={`Redo ${redoable ?? ''}`.trim()}
        shortcut="Ctrl+Shift+Z"
        disabled={!redoable}
        onClick={redo}
      />
    </>
  );
}

function extensionFor(schema: string): CanvasExtension {
  return {
    onConnect: (from, to, at) => void connect(schema, from, to, at),
    onMenu: (declaration, attribute, at) =>
      void (declaration ? showSymbolMenu({ schema, declaration, attribute }, at) : showBackgroundMenu(schema, at)),
    onRename: (declaration, attribute) => rename({ schema, declaration, attribute }),
    onDelete: (declaration, attribute) => void remove({ schema, declaration, attribute }),
    emptyActions: (
      <Button variant="primary" icon={Box} onClick={() => addEntity(schema)}>
        Add the first entity
      </Button>
    ),
  };
}
