import type { ComponentProps, ReactNode } from 'react';
import { Select } from '../../ui/field.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';

const GROUPS = {
  opened: 'Opened schemas',
  combined: 'All five modules',
  module: 'Modules',
  supporting: 'Supporting modules (subsets)',
  resource: 'Resources (subsets)',
};

interface SchemaSelectProps extends Omit<ComponentProps<'select'>, 'onChange'> {
  value: string;
  onChange: (schema: string) => void;
}

export function SchemaSelect({ value, onChange, ...rest }: SchemaSelectProps): ReactNode {
  const schemas = useQuery(data.schemas, []).value ?? [];
  return (
    <Select value={value} onChange={(event) => onChange(event.target.value)} {...rest}>
      {!schemas.some(({ name }) => name === value) && <option>{value}</option>}
      {Object.entries(GROUPS).map(([group, label]) => {
        const options = schemas.flatMap(({ name, kind }) => (kind === group ? <option key={name}>{name}</option> : []));
        return (
          options.length > 0 && (
            <optgroup key={group} label={label}>
              {options}
            </optgroup>
          )
        );
      })}
    </Select>
  );
}
