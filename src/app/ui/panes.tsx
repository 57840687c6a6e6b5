import { useEffect, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Boundary } from './boundary.tsx';
import { classes } from './classes.ts';

interface ThreePanesProps {
  left: ReactNode;
  leftLabel: string;
  /** Without it the centre takes the room. */
  right?: ReactNode;
  rightLabel: string;
  children: ReactNode;
}

/** The widths that the user has given the side panes, which hold in every workspace until the window turns narrow or roomy. */
const widths = new Map<string, number>();

const SIDES = {
  left: { narrow: 216, roomy: 276, least: 180 },
  right: { narrow: 280, roomy: 328, least: 240 },
};

const ROOMY = matchMedia('(min-width: 1280px)');

function SidePane({
  side,
  label,
  children,
}: {
  side: keyof typeof SIDES;
  label: string;
  children: ReactNode;
}): ReactNode {
  const { narrow, roomy, least } = SIDES[side];
  const [width] = useState(widths.get(side) ?? (ROOMY.matches ? roomy : narrow));
  const panel = usePanelRef();
  useEffect(() => {
    const fit = (): void => {
      if (!panel.current?.isCollapsed()) panel.current?.resize(ROOMY.matches ? roomy : narrow);
    };
    // Only after this frame do the panels know the window's new width.
    const fitWindow = (): void => void setTimeout(fit);
    ROOMY.addEventListener('change', fitWindow);
    return () => ROOMY.removeEventListener('change', fitWindow);
  }, [panel, narrow, roomy]);
  return (
    <Panel
      id={side}
      panelRef={panel}
      defaultSize={width}
      minSize={least}
      maxSize="45%"
      collapsible
      groupResizeBehavior="preserve-pixel-size"
      onResize={({ inPixels }) => void (inPixels >= least && widths.set(side, inPixels))}
    >
      <aside className="pane side" aria-label={label}>
        <Boundary>{children}</Boundary>
      </aside>
    </Panel>
  );
}

/** A workspace's frame. Each pane is a flex column: put a Bar and an element of class `scroll` in it. */
export function ThreePanes({ left, leftLabel, right, rightLabel, children }: ThreePanesProps): ReactNode {
  return (
    <Group>
      <SidePane side="left" label={leftLabel}>
        {left}
      </SidePane>
      <Separator className="pane-separator" aria-label={`Resize ${leftLabel}`} />
      <Panel id="centre" minSize="45%">
        <div className="pane">
          <Boundary>{children}</Boundary>
        </div>
      </Panel>
      {right && (
        <>
          <Separator className="pane-separator" aria-label={`Resize ${rightLabel}`} />
          <SidePane side="right" label={rightLabel}>
            {right}
          </SidePane>
        </>
      )}
    </Group>
  );
}

interface SplitProps {
  orientation: 'horizontal' | 'vertical';
  /** The second pane, to the right or below. Without it the first takes the room. */
  second?: ReactNode;
  secondLabel: string;
  /** Pixels, or a percentage such as `'40%'`. */
  secondSize: number | string;
  children: ReactNode;
}

export function Split({ orientation, second, secondLabel, secondSize, children }: SplitProps): ReactNode {
  return (
    <Group orientation={orientation}>
      <Panel minSize={120}>
        <div className="pane">{children}</div>
      </Panel>
      {second && (
        <>
          <Separator className="pane-separator" aria-label={`Resize ${secondLabel}`} />
          <Panel defaultSize={secondSize} minSize={72}>
            <section className="pane" aria-label={secondLabel}>
              <Boundary>{second}</Boundary>
            </section>
          </Panel>
        </>
      )}
    </Group>
  );
}

/** The strip at the top of a pane. Part its controls with elements of class `spacer` and `divider`. */
export function Bar({ children }: { children: ReactNode }): ReactNode {
  return <div className="bar">{children}</div>;
}

interface SectionProps {
  title: string;
  count?: number;
  actions?: ReactNode;
  /** For a body of elements of class `row`, which bring their own padding. */
  flush?: boolean;
  children: ReactNode;
}

export function Section({ title, count, actions, flush, children }: SectionProps): ReactNode {
  return (
    <section className="section" aria-label={title}>
      <header>
        <h3 className="truncate">{title}</h3>
        {count?.toLocaleString('en')}
        <span className="spacer" />
        {actions}
      </header>
      <div className={classes('section-body', flush && 'flush')}>{children}</div>
    </section>
  );
}
