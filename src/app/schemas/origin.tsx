import type { ReactNode } from 'react';
import { Badge, Notice } from '../ui/status.tsx';
import type { Origin } from '../../documentation/schema/outline.ts';

const SUBSET = {
  badge: 'Subset',
  text: 'A subset of the ISO schema, with only what the bundled modules need. A set of your own can hold a full copy.',
};

const CAVEATS: Partial<Record<Origin, { badge: string; text: string }>> = {
  supporting: SUBSET,
  resource: SUBSET,
  combined: { badge: 'Not ISO', text: 'This schema is the product’s own, and no part of ISO 10303.' },
};

export function OriginBadge({ origin }: { origin: Origin }): ReactNode {
  const caveat = CAVEATS[origin];
  return (
    caveat && (
      <Badge tone="warning" title={caveat.text}>
        {caveat.badge}
      </Badge>
    )
  );
}

export function OriginNotice({ origin }: { origin: Origin }): ReactNode {
  const caveat = CAVEATS[origin];
  return caveat && <Notice tone="warning">{caveat.text}</Notice>;
}
