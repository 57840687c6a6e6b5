import type { Extension } from '@codemirror/state';
import { Copy, Download, FileQuestion, Route, Trash2 } from 'lucide-react';
import { use, useDeferredValue, useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import type { MappingFault } from '../../../mapping/editing/faults.ts';
import { counted } from '../../../text/counted.ts';
import { hasErrors } from '../../../text/diagnostic.ts';
import { loadEditorLook } from '../../schema-editor/index.ts';
import { navigate } from '../../shell/navigation.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { download } from '../../ui/files.ts';
import { Bar, Split } from '../../ui/panes.tsx';
import { Badge, EmptyState, Loading, ToneIcon } from '../../ui/status.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { createMappingFile, MAPPING_EXTENSION, removeMappingFile } from '../actions.ts';
import { mappingAddress } from '../address.ts';
import { mappings } from '../client.ts';
import type { FileContents } from '../model/editing.ts';
import { PathDrawingPane } from '../paths/path-pane.tsx';
import { MappingEditor } from './mapping-editor.ts';
import { saveText } from './saving.ts';

const loadingLook: Promise<Extension> = loadEditorLook();
const MOST_FAULTS_LISTED = 200;

/** A mapping file's text, with its faults below it, and below those the path at the cursor. */
export default function EditorPane({ name, line }: { name: string; line: number }): ReactNode {
  const { value: file, loading } = useQuery(mappings.file, [name]);
  if (file?.name === name) return <FileEditor key={`${name} ${file.opening}`} file={file} line={line} />;
  return loading ? (
    <Loading />
  ) : (
    <EmptyState icon={FileQuestion} title="No such mapping file">
      {name} has not been opened in this browser.
    </EmptyState>
  );
}

function FileEditor({ file, line }: { file: FileContents; line: number }): ReactNode {
  const { name, text, faults } = file;
  const look = use(loadingLook);
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<MappingEditor>();
  const [cursor, setCursor] = useState<[text: string, offset: number]>();
  const create = useEffectEvent(
    () =>
      new MappingEditor(host.current!, file, look, {
        onChange: (typed) => void saveText(name, typed),
        onCursor: (...place) => setCursor(place),
      }),
  );
  useEffect(() => {
    const created = create();
    setEditor(created);
    return () => created.destroy();
  }, []);
  useEffect(() => editor?.showFaults(text, faults), [editor, text, faults]);
  useEffect(() => void (line > 0 && editor?.reveal(line)), [editor, line]);

  return (
    <Split
      orientation="vertical"
      second={<PathAtCursor name={name} cursor={cursor} />}
      secondLabel="Path at the cursor"
      secondSize="38%"
    >
      <FileBar {...file} />
      <div ref={host} className="mapping-editor" />
      {faults.length > 0 && editor && <Faults faults={faults} editor={editor} canCorrect={file.isOwn} />}
    </Split>
  );
}

function PathAtCursor({ name, cursor }: { name: string; cursor: [string, number] | undefined }): ReactNode {
  const settled = useDeferredValue(cursor);
  const { value: path } = useQuery(mappings.pathAt, settled && [name, ...settled]);
  if (!path) return <p className="empty-state muted">The path at the cursor is drawn here, as far as it is right.</p>;
  return <PathDrawingPane {...path} busy={false} />;
}

function Faults({
  faults,
  editor,
  canCorrect,
}: {
  faults: MappingFault[];
  editor: MappingEditor;
  canCorrect: boolean;
}): ReactNode {
  function goTo({ line = 1, column }: MappingFault): void {
    editor.reveal(line, column);
    editor.focus();
  }
  function correct(fault: MappingFault): void {
    goTo(fault);
    editor.correct();
  }
  return (
    <ul className="mapping-faults" aria-label="Faults">
      {faults.slice(0, MOST_FAULTS_LISTED).map((fault, index) => (
        <li key={index}>
          <button type="button" className="row spacer" title={fault.message} onClick={() => goTo(fault)}>
            <ToneIcon tone={fault.severity} />
            <span className="visually-hidden">{fault.severity}</span>
            <span className="mono muted mapping-id mapping-position">{`${fault.line}:${fault.column}`}</span>
            <span className="truncate">{fault.message}</span>
          </button>
          {canCorrect && fault.correction && (
            <Button small onClick={() => correct(fault)}>
              Change to {fault.correction}
            </Button>
          )}
        </li>
      ))}
    </ul>
  );
}

function FileBar({ name, arm, text, faults, isOwn }: FileContents): ReactNode {
  const baseName = name.slice(name.lastIndexOf('/') + 1);
  return (
    <Bar>
      <h2 className="truncate">{baseName}</h2>
      {!isOwn && <Badge>Bundled</Badge>}
      <span role="status" aria-label="Verdict" className="mapping-verdict">
        {faults.length > 0 ? (
          <Badge tone={hasErrors(faults) ? 'error' : 'warning'}>{counted(faults.length, 'fault')}</Badge>
        ) : (
          <Badge tone="success">Every path checks</Badge>
        )}
      </span>
      <span className="spacer" />
      {!isOwn && (
        <Button small icon={Copy} onClick={() => createMappingFile(baseName.slice(0, -MAPPING_EXTENSION.length), text)}>
          Copy and edit
        </Button>
      )}
      <IconButton icon={Route} label="Show the paths" disabled={!arm} onClick={() => navigate(mappingAddress(arm))} />
      <IconButton icon={Download} label="Download" onClick={() => download(baseName, text)} />
      {isOwn && <IconButton icon={Trash2} label="Remove this file" onClick={() => removeMappingFile(name)} />}
    </Bar>
  );
}
