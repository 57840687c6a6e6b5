import { Fragment, useEffect, useRef, type ReactNode } from 'react';
import { hrefOf } from '../../shell/address.ts';
import { Section } from '../../ui/panes.tsx';
import { Badge } from '../../ui/status.tsx';
import type { Entry } from '../../../documentation/schema/entry.ts';
import type { AttributeDetails, AttributeGroup } from '../../../documentation/schema/members.ts';
import { addressOf } from '../navigation.ts';
import { Code } from './code.tsx';

export function Attributes({ groups, selected }: { groups: AttributeGroup[]; selected: Entry }): ReactNode {
  return (
    <Section title="Attributes" count={groups.flatMap(({ attributes }) => attributes).length} flush>
      {groups.map(({ inheritedFrom, attributes }, index) => (
        <Fragment key={index}>
          {inheritedFrom && <h4 className="subheading">Inherited from {inheritedFrom.name}</h4>}
          <ul className="members">
            {attributes.map((attribute) => (
              <Attribute
                key={attribute.name}
                attribute={attribute}
                isSelected={!inheritedFrom && attribute.entry.attribute === selected.attribute}
              />
            ))}
          </ul>
        </Fragment>
      ))}
    </Section>
  );
}

function Attribute({ attribute, isSelected }: { attribute: AttributeDetails; isSelected: boolean }): ReactNode {
  const { name, entry, type, traits, description } = attribute;
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => void (isSelected && item.current?.scrollIntoView({ block: 'nearest' })), [isSelected]);
  return (
    <li ref={item} aria-current={isSelected}>
      <div className="member-head">
        <a className="member-name" href={hrefOf(addressOf(entry))}>
          {name}
        </a>
        {traits.map((trait) => (
          <Badge key={trait}>{trait}</Badge>
        ))}
      </div>
      <Code runs={type} />
      {description && <p className="muted">{description}</p>}
    </li>
  );
}
