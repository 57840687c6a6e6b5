import { BookOpen } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { LEGEND } from '../../../diagram/index.ts';
import { Button } from '../../ui/button.tsx';
import { Popover } from '../../ui/popover.tsx';
import { TEXT_PROPS } from './parts.tsx';
import { Shapes } from './shapes.tsx';

export function Legend(): ReactNode {
  const trigger = (
    <Button variant="ghost" icon={BookOpen}>
      Legend
    </Button>
  );
  return (
    <Popover
      trigger={trigger}
      label="EXPRESS-G legend"
      side="top"
      align="center"
      sideOffset={8}
      className="legend"
      tabIndex={0}
    >
      {[...new Set(LEGEND.map(({ group }) => group))].map((group) => (
        <LegendGroup key={group} group={group} />
      ))}
    </Popover>
  );
}

function LegendGroup({ group }: { group: string }): ReactNode {
  return (
    <section>
      <h3>{group}</h3>
      <dl>
        {LEGEND.filter((entry) => entry.group === group).map(({ title, width, height, shapes }) => (
          <Fragment key={title}>
            <dt>
              <svg className="symbol-drawing" width={width} height={height} {...TEXT_PROPS}>
                <Shapes shapes={shapes} />
              </svg>
            </dt>
            <dd>{title}</dd>
          </Fragment>
        ))}
      </dl>
    </section>
  );
}
