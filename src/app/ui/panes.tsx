import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Boundary } from './boundary.tsx';
import { classes } from './classes.ts';
import { isDrawer, isPaneShown, showSidePane, useSidePanes, type PaneSide } from './side-panes.ts';

interface ThreePanesProps {
  left: ReactNode;
  leftLabel: string;
  /** Without it the centre takes the room. */
  right?: ReactNode;
  rightLabel: string;
  children: ReactNode;
}

/** The widths that the user has given the side panes. They hold in every workspace, apart for each width of window. */
const chosenWidths = new Map<string, number>();

/** How long after a click its navigation may come, since some choices ask the worker first. */
const DRAWER_CHOICE_MS = 150;

const SIDES = {
  left: { narrow: 216, roomy: 276, least: 180 },
  right: { narrow: 280, roomy: 328, least: 240 },
};

/** A pane that is folded or in a drawer stays mounted, so that nothing typed in it is lost. */
function SidePane({ side, label, children }: { side: PaneSide; label: string; children: ReactNode }): ReactNode {
  const state = useSidePanes();
  const shown = isPaneShown(state, side);
  const drawer = isDrawer(state, side);
  const takesRoom = shown && !drawer;
  const { narrow, roomy, least } = SIDES[side];
  const key = `${side} ${state.width}`;
  const width = takesRoom ? (chosenWidths.get(key) ?? (state.width === 'roomy' ? roomy : narrow)) : 0;
  const [firstWidth] = useState(width);
  const panel = usePanelRef();
  const handle = useRef<HTMLDivElement>(null);
  const aside = useRef<HTMLElement>(null);

  const fit = useEffectEvent(() => panel.current?.resize(width));
  useEffect(() => {
    // Folding either pane lays out the whole group anew. It knows its new limits and width only after this frame.
    const frame = requestAnimationFrame(() => setTimeout(fit));
    return () => cancelAnimationFrame(frame);
  }, [state.width, state.folded]);

  useEffect(() => {
    const name = (name: string | undefined): void =>
      useSidePanes.setState(({ labels }) => ({ labels: { ...labels, [side]: name } }));
    name(label);
    return () => name(undefined);
  }, [side, label]);

  useEffect(() => {
    if (drawer && shown && !aside.current?.contains(document.activeElement)) aside.current?.focus();
  }, [drawer, shown]);

  const close = (): void => showSidePane(side, false);
  /** A drawer has done its job when a choice in it has led somewhere. */
  function closeIfLed(): void {
    const before = location.hash;
    if (drawer && side === 'left') setTimeout(() => location.hash !== before && close(), DRAWER_CHOICE_MS);
  }
  function onKeyDown({ key, defaultPrevented }: KeyboardEvent): void {
    if (key === 'Escape' && drawer && !defaultPrevented) close();
  }
  const separator = (
    <Separator
      elementRef={handle}
      className="pane-separator"
      aria-label={`Resize ${label}`}
      disabled={!takesRoom}
      hidden={!takesRoom}
    />
  );

  return (
    <>
      {side === 'right' && separator}
      <Panel
        id={side}
        panelRef={panel}
        defaultSize={firstWidth}
        minSize={takesRoom ? least : 0}
        maxSize={takesRoom ? '45%' : 0}
        groupResizeBehavior="preserve-pixel-size"
        onResize={({ inPixels }) => void (isUserResizing(handle.current) && chosenWidths.set(key, inPixels))}
      >
        {drawer && shown && <div className="scrim drawer-scrim" onClick={close} />}
        <aside
          ref={aside}
          className={classes('pane side', side, drawer && 'drawer')}
          aria-label={label}
          hidden={!shown}
          tabIndex={drawer ? -1 : undefined}
          onClickCapture={closeIfLed}
          onKeyDownCapture={({ key }) => key === 'Enter' && closeIfLed()}
          onKeyDown={onKeyDown}
        >
          <Boundary>{children}</Boundary>
        </aside>
      </Panel>
      {side === 'left' && separator}
    </>
  );
}

/** A pane also changes its width when the window squeezes it, which is not to be remembered. */
function isUserResizing(separator: HTMLElement | null): boolean {
  return separator !== null && (separator.dataset.separator === 'active' || separator === document.activeElement);
}

/** A workspace's frame. Each pane is a flex column: put a Bar and an element of class `scroll` in it. */
export function ThreePanes({ left, leftLabel, right, rightLabel, children }: ThreePanesProps): ReactNode {
  return (
    <Group>
      <SidePane side="left" label={leftLabel}>
        {left}
      </SidePane>
      <Panel id="centre" minSize="40%">
        <div className="pane">
          <Boundary>{children}</Boundary>
        </div>
      </Panel>
      {right && (
        <SidePane side="right" label={rightLabel}>
          {right}
        </SidePane>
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
