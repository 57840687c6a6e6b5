import { Crosshair, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FocusRequest } from '../../../diagram/model.ts';
import { IconButton } from '../../ui/button.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { leaveFocus, redraw } from '../navigation.ts';
import { DEPTHS } from '../view.ts';

const DEPTH_OPTIONS = DEPTHS.map((depth) => ({ value: String(depth), label: depth }));

export function FocusBar({ request }: { request: FocusRequest }): ReactNode {
  return (
    <>
      <span className="focus-title">
        <Crosshair aria-hidden />
        <span className="truncate">{request.declaration.split(':').at(-1)}</span>
      </span>
      <span className="divider" />
      <span className="focus-depth muted" aria-hidden>
        Depth
      </span>
      <Segmented
        label="Depth"
        options={DEPTH_OPTIONS}
        value={String(request.depth)}
        onChange={(depth) => redraw({ depth })}
      />
      <IconButton icon={X} label="Leave the focus view" onClick={leaveFocus} />
    </>
  );
}
