import { CodeXml, Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SchemaSlotProps } from '../schemas/index.ts';
import { useAddress } from '../shell/navigation.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { CommandItems } from './command-items.tsx';
import { schemaCommands } from './commands.ts';
import { showPane } from './views.ts';

export function Toolbar({ schema }: SchemaSlotProps): ReactNode {
  const isShown = useAddress(({ query }) => query.pane === 'text');
  return (
    <>
      <Button
        variant="ghost"
        icon={CodeXml}
        aria-pressed={isShown}
        onClick={() => showPane(isShown ? undefined : 'text')}
      >
        <span className="optional-label">Text</span>
      </Button>
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="Schema actions" />}>
        <CommandItems commands={() => schemaCommands(schema)} />
      </Menu>
    </>
  );
}
