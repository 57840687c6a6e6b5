import { Command as Cmdk } from 'cmdk';
import { ChevronRight, Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useEffect, useEffectEvent, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Modal } from '../ui/dialog.tsx';
import { attempt } from '../ui/toast.ts';
import { useQuery } from '../worker/use-query.ts';
import { allCommands, listingFor, searchEverything } from './commands.ts';
import type { Command } from './contributions.ts';

export function Palette({ onClose }: { onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState('');
  const [highlighted, setHighlighted] = useState('0');
  const [enterWaits, setEnterWaits] = useState(false);
  const text = typed.trim();
  const commands = useQuery(allCommands, []);
  const found = useQuery(searchEverything, text ? [text] : undefined);
  const listed = listingFor(text, commands.value ?? [], found.value ?? []);
  const settled = !commands.stale && !found.stale;
  const groups = [...new Set(listed.map(({ group }) => group))];

  function run(command: Command): void {
    onClose();
    void attempt(`${command.title} failed`, command.run);
  }

  function type(value: string): void {
    setTyped(value);
    setHighlighted('0');
    setEnterWaits(false);
  }

  // Enter straight after typing means the best answer to what was typed, which may not have come yet.
  function holdEarlyEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || settled) return;
    event.preventDefault();
    setEnterWaits(true);
  }
  const runFirst = useEffectEvent(() => listed[0] && run(listed[0]));
  useEffect(() => void (enterWaits && settled && runFirst()), [enterWaits, settled]);

  return (
    <Modal className="palette" aria-describedby={undefined} onClose={onClose}>
      <Dialog.Title className="visually-hidden">Search and commands</Dialog.Title>
      <Cmdk
        label="Search and commands"
        shouldFilter={false}
        loop
        vimBindings={false}
        value={highlighted}
        onValueChange={setHighlighted}
        onKeyDown={holdEarlyEnter}
      >
        <div className="palette-input">
          <Search aria-hidden />
          <Cmdk.Input value={typed} onValueChange={type} placeholder="Search declarations, attributes and commands" />
          <kbd>Esc</kbd>
        </div>
        <Cmdk.List label="Results" aria-busy={found.loading}>
          {groups.map((group) => (
            <Cmdk.Group key={group} heading={group}>
              {listed.map(
                (command, index) =>
                  command.group === group && <Entry key={index} index={index} command={command} onRun={run} />,
              )}
            </Cmdk.Group>
          ))}
        </Cmdk.List>
        {listed.length === 0 && !found.loading && <p className="palette-empty muted">Nothing matches “{text}”.</p>}
      </Cmdk>
    </Modal>
  );
}

function Entry({
  index,
  command,
  onRun,
}: {
  index: number;
  command: Command;
  onRun: (command: Command) => void;
}): ReactNode {
  const { title, detail, shortcut, icon: Icon = ChevronRight } = command;
  return (
    <Cmdk.Item className="menu-item" value={String(index)} onSelect={() => onRun(command)}>
      <Icon aria-hidden />
      <span className="truncate">{title}</span>
      <span className="menu-hint truncate">{detail}</span>
      {shortcut && <kbd>{shortcut}</kbd>}
    </Cmdk.Item>
  );
}
