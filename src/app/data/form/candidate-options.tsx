/** What a field for a reference lists under the typed text. */
import { CornerDownLeft, Plus } from 'lucide-react';
import { InstanceName } from '../instance-name.tsx';
import type { ReferenceCandidates } from '../model/forms/candidates.ts';
import type { Option } from './combobox.tsx';

export function noteOn({ fault, more, reading, instances, creatable }: ReferenceCandidates): string | undefined {
  if (more) return 'More instances fit. Type to narrow the list.';
  return (
    fault ?? (!reading && instances.length + creatable.length === 0 ? 'No instance that fits matches.' : undefined)
  );
}

export interface CandidateHandlers {
  enterQuickly: () => unknown;
  refer: (id: number) => void;
  create: (entity: string, label: string | undefined) => unknown;
}

export function candidateOptions(
  { reading, instances, creatable }: ReferenceCandidates,
  choices: CandidateHandlers,
): Option[] {
  const quick = (
    <>
      <CornerDownLeft aria-hidden />
      <span>{reading}</span>
    </>
  );
  return [
    ...(reading ? [{ key: 'reading', content: quick, choose: choices.enterQuickly }] : []),
    ...instances.map((instance) => ({
      key: `#${instance.id}`,
      choose: () => choices.refer(instance.id),
      content: (
        <>
          <InstanceName instance={instance} />
          {instance.label && <span className="menu-hint truncate">{instance.entity}</span>}
        </>
      ),
    })),
    ...creatable.map(({ entity, label, description }) => ({
      key: `new ${entity}`,
      choose: () => choices.create(entity, label),
      description,
      content: (
        <>
          <Plus aria-hidden />
          <span className="option-lines" title={description}>
            <span className="truncate">
              New {entity} {label && `“${label}”`}
            </span>
            {description && (
              <span className="muted option-description" aria-hidden>
                {description}
              </span>
            )}
          </span>
        </>
      ),
    })),
  ];
}
