import type { ReactNode } from 'react';
import { hrefOf } from '../../shell/address.ts';
import type { Run } from '../../../documentation/schema/code.ts';
import { addressOf } from '../navigation.ts';

export function Code({ runs }: { runs: readonly Run[] }): ReactNode {
  return (
    <code className="express">
      {runs.map(({ text, style, target }, index) =>
        target ? (
          <a key={index} href={hrefOf(addressOf(target))}>
            {text}
          </a>
        ) : (
          <span key={index} className={style}>
            {text}
          </span>
        ),
      )}
    </code>
  );
}
