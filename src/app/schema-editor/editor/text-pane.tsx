import {
  Copy,
  Download,
  Lightbulb,
  ListTree,
  Lock,
  Search,
  SquareArrowOutUpRight,
  Trash2,
  WandSparkles,
  X,
} from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import type { SchemaProblem } from '../../../express/editing/problems.ts';
import { counted } from '../../../text/counted.ts';
import type { Position } from '../../../text/source.ts';
import { viewAt, type SchemaSlotProps, type SelectedDeclaration } from '../../schemas/index.ts';
import { useAddress } from '../../shell/navigation.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Bar } from '../../ui/panes.tsx';
import { Loading, ToneIcon } from '../../ui/status.tsx';
import { attempt } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { schemaEditor } from '../client.ts';
import { withFiles } from '../commands.ts';
import { fileOf, useOpenedFiles } from '../files/store.ts';
import { showPane } from '../views.ts';
import { runCommand, type Listing } from './commands.ts';
import { useCursorSelects, useProblems, useSelectionReveals, useWantedStretchReveals } from './links.ts';
import { PlacesPanel } from './places-panel.tsx';
import { TextEditor, type EditorCommand } from './text-editor.ts';

export default function TextPane({ selected }: SchemaSlotProps): ReactNode {
  // When a schema is renamed, the address has the new name a moment before the workspace does.
  const address = useAddress();
  const { schema } = viewAt(address);
  const named = address.query.file;
  const opened = useOpenedFiles((state) => (named && state.texts.has(named) ? named : fileOf(state, schema)?.name));
  const bundled = useQuery(schemaEditor.bundledSource, opened === undefined ? [schema] : undefined).value;
  const [listing, setListing] = useState<Listing>();
  const file = opened ?? bundled?.name;
  if (file === undefined) return <Loading />;
  return (
    <FileEditor key={file} {...{ schema, selected, file, listing }} fixedText={bundled?.text} onList={setListing} />
  );
}

interface FileEditorProps {
  schema: string;
  selected: SelectedDeclaration | undefined;
  file: string;
  /** The text of a bundled schema, which cannot be edited. */
  fixedText: string | undefined;
  listing: Listing | undefined;
  onList: (listing: Listing | undefined) => void;
}

function FileEditor({ schema, selected, file, fixedText, listing, onList }: FileEditorProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<TextEditor>();
  const [cursor, setCursor] = useState({ line: 1, column: 1, moves: 0 });
  const run = (command: EditorCommand): void =>
    void attempt('That could not be done', () => runCommand(command, editor!, onList));
  const onCommand = useEffectEvent(run);

  useEffect(() => {
    const source = { name: file, text: fixedText ?? useOpenedFiles.getState().texts.get(file) ?? '' };
    const created = new TextEditor(host.current!, source, fixedText !== undefined, {
      onCommand: (command) => onCommand(command),
      onCursor: (position, byUser) => setCursor(({ moves }) => ({ ...position, moves: moves + Number(byUser) })),
    });
    setEditor(created);
    return () => created.destroy();
  }, [file, fixedText]);

  const problems = useProblems(editor);
  useCursorSelects(editor, cursor.moves);
  useSelectionReveals(editor, selected);
  useWantedStretchReveals(editor);

  return (
    <>
      <Bar>
        {fixedText === undefined ? <FileTitle file={file} /> : <BundledTitle schema={schema} />}
        <IconButton icon={Search} label="Find" shortcut="Ctrl+F" onClick={() => editor?.find()} />
        <IconButton
          icon={SquareArrowOutUpRight}
          label="Go to definition"
          shortcut="F12"
          onClick={() => run('definition')}
        />
        <IconButton icon={ListTree} label="Find uses" shortcut="Shift+F12" onClick={() => run('uses')} />
        {fixedText === undefined && problems.some(({ fixTitle }) => fixTitle) && (
          <IconButton
            icon={Lightbulb}
            label="Fix the problem on this line"
            shortcut="Ctrl+."
            onClick={() => run('fix')}
          />
        )}
        {fixedText === undefined && (
          <IconButton icon={WandSparkles} label="Format" shortcut="Shift+Alt+F" onClick={() => run('format')} />
        )}
        <IconButton icon={X} label="Close the text" onClick={() => showPane(undefined)} />
      </Bar>
      <div ref={host} className="text-editor" />
      {listing ? (
        <PlacesPanel {...listing} file={file} onClose={() => onList(undefined)} />
      ) : (
        problems.length > 0 && <PlacesPanel title="Problems" places={problems} file={file} />
      )}
      <StatusLine file={file} problems={problems} cursor={cursor} />
    </>
  );
}

function FileTitle({ file }: { file: string }): ReactNode {
  const givesNoSchema = useOpenedFiles(
    ({ survey }) => survey.files.find(({ name }) => name === file)?.schemas.length === 0,
  );
  return (
    <>
      <h2 className="truncate spacer file-title" title={file}>
        {file}
      </h2>
      {givesNoSchema && (
        <IconButton
          icon={Trash2}
          label="Remove the file"
          onClick={() => withFiles(({ removeFiles }) => removeFiles([file]))}
        />
      )}
      <IconButton
        icon={Download}
        label="Download the file"
        onClick={() => withFiles(({ downloadFile }) => downloadFile(file))}
      />
    </>
  );
}

function BundledTitle({ schema }: { schema: string }): ReactNode {
  return (
    <>
      <Button small icon={Copy} onClick={() => withFiles(({ copyAndEdit }) => copyAndEdit(schema))}>
        Copy and edit
      </Button>
      <span className="read-only muted spacer">
        <Lock aria-hidden />
        <span className="truncate">Read-only</span>
      </span>
    </>
  );
}

function StatusLine({
  file,
  problems,
  cursor,
}: {
  file: string;
  problems: readonly SchemaProblem[];
  cursor: Position;
}): ReactNode {
  const heldBack = useOpenedFiles(({ survey }) => survey.files.find(({ name }) => name === file)?.heldBack);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  const counts = [errors > 0 && counted(errors, 'error'), warnings > 0 && counted(warnings, 'warning')].filter(Boolean);
  return (
    <div className="editor-status">
      <ToneIcon tone={errors > 0 ? 'error' : warnings > 0 ? 'warning' : 'success'} />
      <span className="truncate spacer" role="status">
        {counts.join(', ') || 'No problems'}
        {heldBack && '. The diagram shows the last text that parsed'}
      </span>
      <span className="position">
        Ln {cursor.line}, Col {cursor.column}
      </span>
    </div>
  );
}
