import { ArrowRight } from 'lucide-react';
import { useEffect, useRef, type ComponentProps, type ReactNode } from 'react';
import { selectInstance } from '../../data/index.ts';
import { IconButton } from '../../ui/button.tsx';

interface InstanceButtonProps extends ComponentProps<'button'> {
  instance: number;
  selected: boolean;
}

/** Selects its instance, and scrolls into view when that is selected from elsewhere. */
export function InstanceButton({ instance, selected, ...rest }: InstanceButtonProps): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (selected) button.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [selected]);
  return (
    <button ref={button} type="button" aria-current={selected} onClick={() => selectInstance(instance)} {...rest} />
  );
}

/** Leads from an invocation to the task that it calls. */
export function CalledTaskButton({ target }: { target: number }): ReactNode {
  return (
    <IconButton small icon={ArrowRight} label="Show the task that it calls" onClick={() => selectInstance(target)} />
  );
}
