import type { ComponentProps, ReactNode } from 'react';
import { Select } from '../../ui/field.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { parseQualifiedName } from '../qualified-schema.ts';

interface SchemaSelectProps extends Omit<ComponentProps<'select'>, 'onChange'> {
  /** A qualified name: see qualified-schema.ts. */
  value: string;
  onChange: (schema: string) => void;
}

export function SchemaSelect({ value, onChange, ...rest }: SchemaSelectProps): ReactNode {
  const groups = useQuery(data.schemas, []).value ?? [];
  const isListed = groups.some(({ schemas }) => schemas.some(({ qualifiedName }) => qualifiedName === value));
  return (
    <Select value={value} onChange={(event) => onChange(event.target.value)} {...rest}>
      {!isListed && <option value={value}>{parseQualifiedName(value).schema}</option>}
      {groups.map(({ label, schemas }, index) => (
        <optgroup key={index} label={label}>
          {schemas.map(({ name, qualifiedName }) => (
            <option key={qualifiedName} value={qualifiedName}>
              {name}
            </option>
          ))}
        </optgroup>
      ))}
    </Select>
  );
}
