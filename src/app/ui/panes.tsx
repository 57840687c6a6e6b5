import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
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

const SIDE = { collapsible: true, maxSize: '45%', groupResizeBehavior: 'preserve-pixel-size' } as const;

/** A workspace's frame. Each pane is a flex column: put a Bar and an element of class `scroll` in it. */
export function ThreePanes({ left, leftLabel, right, rightLabel, children }: ThreePanesProps): ReactNode {
  const roomy = window.innerWidth >= 1280;
  return (
    <Group>
      <Panel id="left" defaultSize={roomy ? 276 : 216} minSize={180} {...SIDE}>
        <aside className="pane side" aria-label={leftLabel}>
          <Boundary>{left}</Boundary>
        </aside>
      </Panel>
      <Separator className="pane-separator" aria-label={`Resize ${leftLabel}`} />
      <Panel id="centre" minSize={320}>
        <div className="pane">
          <Boundary>{children}</Boundary>
        </div>
      </Panel>
      {right && (
        <>
          <Separator className="pane-separator" aria-label={`Resize ${rightLabel}`} />
          <Panel id="right" defaultSize={roomy ? 328 : 280} minSize={240} {...SIDE}>
            <aside className="pane side" aria-label={rightLabel}>
              <Boundary>{right}</Boundary>
            </aside>
          </Panel>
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
