import type { ReactNode } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import type { PlacedSymbol } from '../../../diagram/model.ts';
import { MenuAt, MenuItem, MenuLabel } from '../../ui/menu.tsx';
import type { Sheet } from './sheet.ts';
import { followReference } from './symbol-actions.ts';

interface ReferringPagesProps {
  /** A page reference that several pages lead to. */
  symbol: PlacedSymbol;
  at: Point;
  sheet: Sheet;
  onClose: () => void;
}

export function ReferringPages({ symbol, at, sheet, onClose }: ReferringPagesProps): ReactNode {
  return (
    <MenuAt label="Referring pages" at={at} onClose={onClose}>
      <MenuLabel>Pages that refer to {symbol.name}</MenuLabel>
      {symbol.link?.pages.map((number) => (
        <MenuItem
          key={number}
          hint={`page ${number}`}
          onSelect={() => followReference(symbol, number, sheet.page.schema)}
        >
          {sheet.pageNames[number - 1]}
        </MenuItem>
      ))}
    </MenuAt>
  );
}
