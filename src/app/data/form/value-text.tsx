import { Fragment, type ReactNode } from 'react';
import { isAggregate, isKind, type Value } from '../../../dataset/value.ts';
import { formatValue } from '../../../exchange/part21/values.ts';
import { InstanceLink } from '../instance-name.tsx';
import { displayOf } from '../../../library/labels/value-display.ts';
import { referencesIn } from '../../../library/labels/references.ts';
import type { NamedInstance } from '../../../library/labels/instance-label.ts';

const MOST_MEMBERS = 30;
const LONGEST_TEXT = 1000;

interface ValueTextProps {
  value: Value;
  targets: ReadonlyMap<number, NamedInstance>;
}

/** A value that cannot be edited, with its references as links. */
export function ValueText({ value, targets }: ValueTextProps): ReactNode {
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

/** One instance to a line, with its entity, since the label of a relationship seldom says what it is. */
export function InverseText({ value, targets }: ValueTextProps): ReactNode {
  const ids = referencesIn(value);
  if (ids.length === 0) return <ValueText value={value} targets={targets} />;
  return (
    <>
      {ids.slice(0, MOST_MEMBERS).map((id, index) => (
        <div key={index} className="truncate muted" title={targets.get(id)?.label}>
          <InstanceLink id={id}>{`#${id} ${targets.get(id)?.entity ?? ''}`}</InstanceLink> {targets.get(id)?.label}
        </div>
      ))}
      {ids.length > MOST_MEMBERS && `and ${(ids.length - MOST_MEMBERS).toLocaleString('en')} more`}
    </>
  );
}
