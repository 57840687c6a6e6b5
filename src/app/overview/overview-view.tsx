import './overview.css';
import { useState, type ReactNode } from 'react';
import { showInstances, useOpenDataset } from '../data/index.ts';
import { SearchInput } from '../ui/field.tsx';
import { Loading } from '../ui/status.tsx';
import { VirtualList } from '../ui/virtual-list.tsx';
import { useQuery } from '../worker/use-query.ts';
import { filterByName } from '../../text/name-search.ts';
import { overview } from './client.ts';
import { ProductTree } from './product-tree.tsx';
import type { FileFacts } from './service.ts';

/** What a file is, who wrote it and what it holds. None of it needs the schema. */
export default function OverviewView(): ReactNode {
  const dataset = useOpenDataset();
  const facts = useQuery(overview.facts, [], ['data']).value;
  if (!facts || !dataset) return <Loading />;
  const { title, subject, exporter, written, entities } = facts;
  const figures = {
    Exporter: exporter,
    Written: written.replace(/^(\d{4}-\d\d-\d\d)T(\d\d:\d\d).*/, '$1 $2'),
    Instances: dataset.instances.toLocaleString('en'),
  };
  return (
    <section className="overview" aria-label="Overview">
      <header>
        <h2>{title}</h2>
        {subject && <p className="muted">{subject[0]!.toUpperCase() + subject.slice(1)}</p>}
        <dl>
          {Object.entries(figures)
            .filter(([, text]) => text?.trim())
            .map(([label, text]) => (
              <div key={label}>
                <dt>{label}</dt>
                <dd>{text}</dd>
              </div>
            ))}
        </dl>
      </header>
      <div className="overview-lists">
        <ProductTree />
        <EntityCounts entities={entities} />
      </div>
    </section>
  );
}

function EntityCounts({ entities }: Pick<FileFacts, 'entities'>): ReactNode {
  const [filter, setFilter] = useState('');
  const listed = filterByName(entities, ({ name }) => name, filter);
  return (
    <div className="overview-list">
      <div className="overview-list-heading">
        <h3>Entities</h3>
        <span className="muted">{entities.length}</span>
        <span className="spacer" />
        <SearchInput label="Filter entities" value={filter} onChange={({ target }) => setFilter(target.value)} />
      </div>
      <VirtualList label="Instances by entity" count={listed.length} onChoose={(at) => showInstances(listed[at]!.name)}>
        {(at) => (
          <>
            <span className="truncate spacer" title={listed[at]!.name}>
              {listed[at]!.name}
            </span>
            <span className="overview-count muted">{listed[at]!.count.toLocaleString('en')}</span>
          </>
        )}
      </VirtualList>
    </div>
  );
}
