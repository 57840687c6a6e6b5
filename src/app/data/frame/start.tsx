import { BookOpen, FolderOpen, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { EXAMPLES } from '../../../library/examples.ts';
import { DEFAULT_SCHEMA } from '../../../library/modules.ts';
import { chooseFiles } from '../../shell/open-files.ts';
import { Button } from '../../ui/button.tsx';
import { openExample, UNTITLED } from '../datasets.ts';
import { startDataset } from '../editing.ts';
import { SchemaSelect } from './schema-select.tsx';

/** What the workspace shows while no dataset is open. */
export function Start(): ReactNode {
  const [schema, setSchema] = useState(DEFAULT_SCHEMA);
  return (
    <div className="scroll data-start">
      <div>
        <h2>Start a dataset</h2>
        <p className="muted">
          Forms are made from the schema and checked as you type. Your work is saved in this browser, and goes nowhere
          else.
        </p>
        <div className="data-start-actions">
          <SchemaSelect aria-label="Schema" value={schema} onChange={setSchema} />
          <Button variant="primary" icon={Plus} onClick={() => startDataset(UNTITLED, schema)}>
            New dataset
          </Button>
          <span className="divider" />
          <Button icon={FolderOpen} onClick={chooseFiles}>
            Open a file
          </Button>
          <span className="muted">or drop a STEP, IFC or JSON file anywhere</span>
        </div>
        <h2>Or open an example</h2>
        <div className="data-examples">
          {EXAMPLES.map((example) => (
            <button key={example.id} type="button" onClick={() => openExample(example)}>
              <strong>
                <BookOpen aria-hidden /> {example.title}
              </strong>
              <span className="muted">{example.summary}</span>
              <code className="muted truncate">{example.schema}</code>
            </button>
          ))}
        </div>
      </div>
    </div>
  );
}
