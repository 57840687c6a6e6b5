import { ChevronDown, ChevronLeft, ChevronRight } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { Button, IconButton } from '../../ui/button.tsx';
import { Popover } from '../../ui/popover.tsx';
import { useShortcut } from '../../ui/shortcut.ts';
import { FilteredList } from '../../ui/filtered-list.tsx';
import { turnTo } from '../navigation.ts';

interface Heading {
  number: number;
  name: string;
}

const headingText = ({ number, name }: Heading): string => `${number} ${name}`;

export function Pager({ current, names }: { current: number; names: readonly string[] }): ReactNode {
  const [open, setOpen] = useState(false);
  const pages = useMemo(() => names.map((name, index) => ({ number: index + 1, name })), [names]);
  const turnBy = (step: number): void => void (names[current + step - 1] !== undefined && turnTo(current + step));
  useShortcut('[', () => turnBy(-1));
  useShortcut(']', () => turnBy(1));

  function choose({ number }: Heading): void {
    setOpen(false);
    turnTo(number);
  }

  const trigger = (
    <Button variant="ghost" className="pager-title">
      <span className="muted">
        <span className="page-word">Page </span>
        {current} of {names.length}
      </span>
      <span className="truncate">{names[current - 1]}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <>
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        shortcut="["
        disabled={current === 1}
        onClick={() => turnBy(-1)}
      />
      <IconButton
        icon={ChevronRight}
        label="Next page"
        shortcut="]"
        disabled={current === names.length}
        onClick={() => turnBy(1)}
      />
      <span className="divider" />
      <Popover
        trigger={trigger}
        label="Pages"
        className="list-popover"
        sideOffset={8}
        open={open}
        onOpenChange={setOpen}
      >
        <FilteredList
          label="Pages"
          items={pages}
          nameOf={headingText}
          isSelected={({ number }) => number === current}
          onChoose={choose}
        >
          {({ number, name }) => (
            <>
              <span className="row-note page-number">{number}</span>
              <span className="truncate" title={name}>
                {name}
              </span>
            </>
          )}
        </FilteredList>
      </Popover>
    </>
  );
}
