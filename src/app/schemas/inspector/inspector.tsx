import './inspector.css';
import { ArrowUpRight, Crosshair } from 'lucide-react';
import type { ReactNode } from 'react';
import { moduleOf } from '../../../library/modules.ts';
import { Breakable } from '../../ui/breakable.tsx';
import { Button } from '../../ui/button.tsx';
import { Bar, Section } from '../../ui/panes.tsx';
import { Badge, Notice } from '../../ui/status.tsx';
import type { DeclarationDetails, EntryDetails, SchemaDetails } from '../../../documentation/schema/details.ts';
import { KindIcon, KINDS } from '../kinds.tsx';
import { focusOn, goTo } from '../navigation.ts';
import { OriginBadge, OriginNotice } from '../origin.tsx';
import { selectionText } from '../../../documentation/schema/selection.ts';
import { Slot } from '../slot.tsx';
import type { SchemaSlotProps } from '../slots.ts';
import { Attributes } from './attributes.tsx';
import { Code } from './code.tsx';
import { EntrySection } from './entry-section.tsx';
import { Rules } from './rules.tsx';

const NAME_ON_ONE_LINE = 28;
const SINGULARS: Record<string, string> = { entities: 'entity', types: 'type', functions: 'function', rules: 'rule' };

export function Inspector({
  details,
  context,
}: {
  details: EntryDetails | undefined;
  context: SchemaSlotProps;
}): ReactNode {
  if (!details) return null;
  const { entry, lists } = details;
  const { schema, name } = entry;
  const imported = schema !== context.schema;
  // On the schema level another schema can be selected. What other features add to the inspector is then about that
  // one.
  const about = name ? context : { ...context, schema, bundled: details.origin !== 'user' };
  return (
    <>
      <Bar>
        <span className="inspector-kind">
          <KindIcon kind={entry.kind} />
          {KINDS[entry.kind].title}
        </span>
        {details.kind !== 'schema' && details.traits.map((trait) => <Badge key={trait}>{trait}</Badge>)}
        <span className="row-note truncate spacer inspector-home">{name && schema}</span>
        {name && imported && <OriginBadge origin={details.origin} />}
      </Bar>
      <div key={`${schema}.${name}`} className="inspector scroll">
        <div className="inspector-head">
          <h2>
            <BreakableName name={name ?? schema} />
          </h2>
          {details.kind === 'schema' ? (
            <SchemaSummary details={details} />
          ) : (
            details.description && <p>{details.description}</p>
          )}
          {!name && <OriginNotice origin={details.origin} />}
          <div className="inspector-actions">
            <Slot name="InspectorActions" context={about} />
            {(details.kind === 'entity' || details.kind === 'type') && (
              <Button small icon={Crosshair} onClick={() => focusOn(selectionText({ schema, name }, context.schema))}>
                Focus
              </Button>
            )}
            {imported && (
              <Button small icon={ArrowUpRight} onClick={() => goTo(entry)}>
                Go to schema
              </Button>
            )}
          </div>
        </div>
        {details.kind !== 'schema' && <Members details={details} />}
        {lists.map((list) => (
          <EntrySection key={list.title} {...list} home={schema} />
        ))}
        <Slot name="InspectorSection" context={about} />
        {details.kind !== 'schema' && (
          <Section title="Source">
            <pre className="code-block" tabIndex={0}>
              <Code runs={details.source} />
            </pre>
          </Section>
        )}
      </div>
    </>
  );
}

/** A long name wraps after an underscore. */
function BreakableName({ name }: { name: string }): ReactNode {
  return name.length > NAME_ON_ONE_LINE ? <Breakable text={name} at={/(?<=_)/} /> : name;
}

function SchemaSummary({ details }: { details: SchemaDetails }): ReactNode {
  const { entry, origin, description, version, counts, missing } = details;
  const module = origin === 'module' ? moduleOf(entry.schema) : undefined;
  const identity = module ? `ISO/TS 10303-${module.part}, edition ${module.edition}` : version;
  return (
    <>
      {identity && <p className="muted">{identity}</p>}
      {(description ?? module) && <p>{description ?? module?.summary}</p>}
      <dl className="schema-counts">
        {Object.entries(counts).map(([what, count]) => (
          <div key={what}>
            <dt>{count === 1 ? SINGULARS[what] : what}</dt>
            <dd>{count.toLocaleString('en')}</dd>
          </div>
        ))}
      </dl>
      {missing.length > 0 && <Notice tone="error">It imports schemas that are not open: {missing.join(', ')}.</Notice>}
    </>
  );
}

function Members({ details: { entry, attributeGroups, items, rules } }: { details: DeclarationDetails }): ReactNode {
  return (
    <>
      {attributeGroups.length > 0 && <Attributes groups={attributeGroups} selected={entry} />}
      {items.length > 0 && (
        <Section title="Items" count={items.length}>
          <ul className="enumeration-items mono">
            {items.map((item, index) => (
              <li key={index}>{item}</li>
            ))}
          </ul>
        </Section>
      )}
      {rules.length > 0 && <Rules rules={rules} />}
    </>
  );
}
