import type { ReactNode } from 'react';
import type { Instruction } from '../../../library/task-specification/instructions.ts';
import { CalledTaskButton, InstanceButton } from './instance-button.tsx';
import { TASK_ICONS } from './task-icons.ts';

interface InstructionsProps {
  instructions: Instruction[];
  selection: number | undefined;
}

export function Instructions(props: InstructionsProps): ReactNode {
  return (
    <div className="instructions scroll" role="group" aria-label="Instructions">
      <InstructionList {...props} />
    </div>
  );
}

function InstructionList({ instructions, selection }: InstructionsProps): ReactNode {
  return (
    <ol>
      {instructions.map(({ number, id, kind, name, text, notes, target, parts }) => (
        <li key={number}>
          <div className="instruction" data-kind={kind}>
            <InstanceButton instance={id} selected={id === selection}>
              <span className="instruction-number">{number}</span>
              <span>
                <strong>{name}</strong> {text}
              </span>
            </InstanceButton>
            {target !== undefined && <CalledTaskButton target={target} />}
          </div>
          {notes.map((note, index) => {
            const Icon = TASK_ICONS[note.kind];
            return (
              <div key={index} className="instruction instruction-note" data-kind={note.kind}>
                <InstanceButton instance={note.id} selected={note.id === selection}>
                  <Icon aria-hidden />
                  <span>
                    <strong>{note.name}</strong> {note.text}
                  </span>
                </InstanceButton>
              </div>
            );
          })}
          {parts.length > 0 && <InstructionList instructions={parts} selection={selection} />}
        </li>
      ))}
    </ol>
  );
}
