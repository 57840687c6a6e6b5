import { ListOrdered, Pencil, Plus, Target, Trash2, Workflow } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { selectInstance, useSelection } from '../../data/index.ts';
import { FigureMenu, useViewCommands } from '../../figures/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Input, Select } from '../../ui/field.tsx';
import { Bar } from '../../ui/panes.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { EmptyState, Loading, Notice } from '../../ui/status.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { reportRefusal } from '../changes.ts';
import { modules } from '../client.ts';
import { GestureHints } from '../in-place.tsx';
import type { DrawnTask } from '../service.ts';
import { FlowChart } from './flow-chart.tsx';
import { FlowPopup } from './flow-popup.tsx';
import { Instructions } from './instructions.tsx';
import './task-flow.css';
import { useFlowEditing, type FlowEditing } from './use-flow-editing.ts';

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
  const editing = useFlowEditing(value?.shown, value?.revision);
  if (error) return <Notice tone="error">{error.message}</Notice>;
  if (!value) return <Loading />;

  const { headings, shown, isEditable } = value;
  if (!shown) return isEditable ? <FirstTask editing={editing} /> : <EmptyState icon={Workflow} title="No tasks" />;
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
        {isEditable && <TaskButtons task={shown} editing={editing} />}
        <span className="spacer" />
        <Segmented label="Show the task as" value={form} options={FORMS} onChange={setForm} />
        <FigureMenu figure={() => modules.taskFigure(shown.id)} />
      </Bar>
      <Summary task={shown} />
      {form === 'chart' ? (
        <FlowChart
          key={shown.id}
          chart={shown.chart}
          selection={selection}
          editing={isEditable ? editing : undefined}
        />
      ) : (
        <Instructions key={shown.id} instructions={shown.instructions} selection={selection} />
      )}
      {form === 'chart' && (
        <GestureHints>
          {isEditable
            ? 'Click + to insert · Double-click or F2 to rename · Drag or Alt+↑↓ to move · Right-click for more'
            : 'This is the ARM view of MIM data. Map the dataset to the ARM to edit it here.'}
        </GestureHints>
      )}
      <FlowPopup editing={editing} />
    </section>
  );
}

function FirstTask({ editing }: { editing: FlowEditing }): ReactNode {
  const [name, setName] = useState('');
  const field = useRef<HTMLInputElement>(null);
  useViewCommands([{ group: 'Task flow', title: 'Start a task', icon: Plus, run: () => field.current?.focus() }]);
  const form = (
    <form
      className="first-task"
      onSubmit={(event) => {
        event.preventDefault();
        reportRefusal(editing.apply({ kind: 'start-task', name: name.trim() || 'New task' }));
      }}
    >
      <Input
        ref={field}
        aria-label="Name of the task"
        placeholder="e.g. Change the oil"
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <Button type="submit" variant="primary" icon={Plus}>
        Start a task
      </Button>
    </form>
  );
  return (
    <EmptyState icon={Workflow} title="No tasks yet" actions={form}>
      Name a task, then draw its steps, decisions and loops here.
    </EmptyState>
  );
}

function TaskButtons({ task, editing }: { task: DrawnTask; editing: FlowEditing }): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const under = (): { x: number; y: number } => {
    const { left, bottom } = button.current!.getBoundingClientRect();
    return { x: left, y: bottom + 4 };
  };
  const rename = (): void => void editing.rename(task.method, under());
  const start = (): void => editing.startTask(under());
  useViewCommands([
    { group: 'Task flow', title: 'Start a task…', icon: Plus, run: start },
    { group: 'Task flow', title: 'Rename the task…', icon: Pencil, run: rename },
    { group: 'Task flow', title: 'Delete the task', icon: Trash2, run: editing.removeTask },
  ]);
  return (
    <>
      <IconButton ref={button} icon={Pencil} label="Rename the task" onClick={rename} />
      <IconButton icon={Trash2} label="Delete the task" onClick={editing.removeTask} />
      <IconButton icon={Plus} label="Start another task" onClick={start} />
    </>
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
