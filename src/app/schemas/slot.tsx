import type { ReactNode } from 'react';
import { features } from '../shell/features.ts';
import { Boundary } from '../ui/boundary.tsx';
import type { SchemaSlotProps, SchemaSlots } from './slots.ts';

/** Renders what the other features contribute to one slot of the workspace. */
export function Slot({
  name,
  context,
}: {
  name: Exclude<keyof SchemaSlots, 'panes'>;
  context: SchemaSlotProps;
}): ReactNode {
  return features.map(({ schemaSlots }, index) => {
    const Content = schemaSlots?.[name];
    return (
      Content && (
        <Boundary key={index} fallback={null}>
          <Content {...context} />
        </Boundary>
      )
    );
  });
}

export function paneNamed(name: string | undefined): NonNullable<SchemaSlots['panes']>[string] | undefined {
  return features
    .flatMap(({ schemaSlots }) => Object.entries(schemaSlots?.panes ?? {}))
    .find(([key]) => key === name)?.[1];
}
