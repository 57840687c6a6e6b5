import { ListOrdered, Target, Workflow } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { goToField, selectInstance, useSelection } from '../data/index.ts';
import { Button } from '../ui/button.tsx';
import { Select } from '../ui/field.tsx';
import { Bar } from '../ui/panes.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { EmptyState, Loading, Notice } from '../ui/status.tsx';
import { useQuery } from '../worker/use-query.ts';
import { modules } from './client.ts';
import { CreateButton } from './create-button.tsx';
import { FlowChart } from './flow-chart.tsx';
import { Instructions } from './instructions.tsx';
import type { DrawnTask } from './service.ts';
import './task-flow.css';

const FORMS = [
  { value: 'chart', label: 'Chart', icon: Workflow },
  { value: 'instructions', label: 'Instructions', icon: ListOrdered },
] as const;

type Form = (typeof FORMS)[number]['value'];

export default function TaskFlowView(): ReactNode {
  const selection = useSelection();
  const [form, setForm] = useState<Form>('chart');
  const [current, setCurrent] = useState<number>();
  const { value, error } = useQuery(modules.tasks, [current, selection], ['data']);
  if (error) return <Notice tone="error">{error.message}</Notice>;
  if (!value) return <Loading />;

  const { headings, shown } = value;
  if (!shown) {
    return (
      <EmptyState icon={Workflow} title="No task methods yet" actions={<CreateButton entity="Task_method" />}>
        Create a Task_method, then a version of it with content, and it is drawn here.
      </EmptyState>
    );
  }
  // The task that a selection has led to stays in view when the selection moves elsewhere.
  if (shown.id !== current) setCurrent(shown.id);

  return (
    <section className="task-flow" aria-label="Task flow">
      <Bar>
        <Select aria-label="Task" value={shown.id} onChange={(event) => selectInstance(Number(event.target.value))}>
          {headings.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </Select>
        <span className="spacer" />
        <Segmented label="Show the task as" value={form} options={FORMS} onChange={setForm} />
      </Bar>
      <Summary task={shown} />
      <Content key={shown.id} task={shown} form={form} selection={selection} />
    </section>
  );
}

function Summary({ task: { description, objectives } }: { task: DrawnTask }): ReactNode {
  if (!description && objectives.length === 0) return null;
  return (
    <p className="task-summary muted">
      {objectives.length > 0 && (
        <span className="task-objectives">
          <Target aria-hidden />
          <span className="muted">Objective</span>
          <span className="truncate">{objectives.join(', ')}</span>
        </span>
      )}
      <span className="truncate" title={description}>
        {description}
      </span>
    </p>
  );
}

function Content({ task, form, selection }: { task: DrawnTask; form: Form; selection: number | undefined }): ReactNode {
  if (!task.content) return <NoContent task={task} />;
  return form === 'chart' ? (
    <FlowChart chart={task.content.chart} selection={selection} />
  ) : (
    <Instructions instructions={task.content.instructions} selection={selection} />
  );
}

function NoContent({ task: { id, isVersion } }: { task: DrawnTask }): ReactNode {
  if (isVersion) {
    const action = <Button onClick={() => goToField({ id, attribute: 'content' })}>Give it content</Button>;
    return (
      <EmptyState icon={Workflow} title="No content yet" actions={action}>
        The content is one Task_step, or a structure such as a Task_element_sequence of steps.
      </EmptyState>
    );
  }
  const action = <CreateButton entity="Task_method_version" referring={{ attribute: 'of_task_method', target: id }} />;
  return (
    <EmptyState icon={Workflow} title="No version yet" actions={action}>
      The steps of a task method are the content of a Task_method_version.
    </EmptyState>
  );
}
