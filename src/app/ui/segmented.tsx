import type { LucideIcon } from 'lucide-react';
import { ToggleGroup } from 'radix-ui';
import type { ReactNode } from 'react';

export interface Segment<Value extends string> {
  value: Value;
  label: ReactNode;
  icon?: LucideIcon;
  disabled?: boolean;
}

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value | undefined;
  options: readonly Segment<Value>[];
  onChange: (value: Value) => void;
}

/** One choice among a few, such as the view in a pane. Each option has the role `radio`. */
export function Segmented<Value extends string>({ label, value, options, onChange }: SegmentedProps<Value>): ReactNode {
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      aria-label={label}
      value={value ?? ''}
      onValueChange={(chosen) => chosen && onChange(chosen as Value)}
    >
      {options.map(({ value, label, icon: Icon, disabled }) => (
        <ToggleGroup.Item key={value} value={value} disabled={disabled}>
          {Icon && <Icon aria-hidden />}
          {label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
