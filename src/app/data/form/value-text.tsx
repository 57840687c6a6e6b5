import { Fragment, type ReactNode } from 'react';
import { isAggregate, isKind, type Value } from '../../../dataset/value.ts';
import { formatValue } from '../../../exchange/part21/values.ts';
import { InstanceLink } from '../instance-name.tsx';
import { displayOf } from '../model/display.ts';
import type { NamedInstance } from '../model/naming.ts';

const MOST_MEMBERS = 30;
const LONGEST_TEXT = 1000;

/** A value that cannot be edited, with its references as links. */
export function ValueText({
  value,
  targets,
}: {
  value: Value;
  targets: ReadonlyMap<number, NamedInstance>;
}): ReactNode {
  if (value === null) return <span className="muted">unset</span>;
  if (isKind(value, 'reference')) {
    const target = targets.get(value.id);
    return (
      <InstanceLink id={value.id}>{`#${value.id} ${target?.label || target?.entity || ''}`.trimEnd()}</InstanceLink>
    );
  }
  if (!isAggregate(value)) return displayOf(value, LONGEST_TEXT) || formatValue(value);
  if (value.length === 0) return <span className="muted">none</span>;
  return (
    <>
      (
      {value.slice(0, MOST_MEMBERS).map((member, index) => (
        <Fragment key={index}>
          {index > 0 && ', '}
          <ValueText value={member} targets={targets} />
        </Fragment>
      ))}
      {value.length > MOST_MEMBERS && `, and ${(value.length - MOST_MEMBERS).toLocaleString('en')} more`})
    </>
  );
}
