import { BookOpen } from 'lucide-react';
import { Fragment, useState, type ReactNode } from 'react';
import { LEGEND } from '../../diagram/index.ts';
import { Button } from '../ui/button.tsx';
import { Popover } from '../ui/popover.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { TEXT_PROPS } from './parts.tsx';
import { Shapes } from './shapes.tsx';

const GROUPS = [...new Set(LEGEND.map(({ group }) => group))].map((group) => ({ value: group, label: group }));

export function Legend(): ReactNode {
  const [group, setGroup] = useState(GROUPS[0]!.value);
  const trigger = (
    <Button variant="ghost" icon={BookOpen}>
      Legend
    </Button>
  );
  return (
    <Popover trigger={trigger} label="EXPRESS-G legend" side="top" align="center" sideOffset={8} className="legend">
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
      <Segmented label="Part of the notation" options={GROUPS} value={group} onChange={setGroup} />
    </Popover>
  );
}
