import type { ReactNode } from 'react';
import type { Value } from '../../../dataset/value.ts';
import type { RecommendedValue } from '../../../library/data-entry.ts';
import type { FieldType } from '../model/forms/field-type.ts';
import type { NamedInstance } from '../../../library/labels/instance-label.ts';
import type { ValueLocation } from '../model/forms/actions.ts';

export interface EditorProps<Type extends FieldType = FieldType> {
  type: Type;
  value: Value;
  /** `run` is the same for the keystrokes of one visit to a field. */
  onChange: (value: Value, run?: string) => void;
  place: ValueLocation;
  /** For the editor's main control. */
  control: { 'aria-label': string; 'aria-describedby'?: string; 'aria-invalid'?: boolean; 'aria-required'?: boolean };
  targets: ReadonlyMap<number, NamedInstance>;
  recommended?: readonly RecommendedValue[];
  /** Buttons at the end of the editor's first line. */
  tools?: ReactNode;
}

/** The main control of each editor has the attribute `data-control`, which names its kind. */
export function controlsIn(scope: Element | null | undefined): HTMLElement[] {
  return [...(scope?.querySelectorAll<HTMLElement>('[data-control]') ?? [])];
}

/** Enter goes on to the next field, past the buttons in between. */
export function focusNextControl(): void {
  const current = document.activeElement;
  const controls = controlsIn(current?.closest('.instance-pane'));
  controls[controls.findIndex((control) => control === current) + 1]?.focus();
}
