import { Download, FileArchive, FileImage, Printer, Shapes } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../../ui/menu.tsx';
import { useShortcut } from '../../ui/shortcut.ts';
import type { View } from '../view.ts';
import { exportAllPages, exportPng, exportSvg, printAllPages, printPage } from './actions.ts';

export function ExportMenu({ view }: { view: View }): ReactNode {
  useShortcut('Ctrl+P', () => void printPage(view), { anywhere: true });
  const trigger = (
    <Button variant="ghost" icon={Download}>
      <span className="optional-label">Export</span>
    </Button>
  );
  return (
    <Menu trigger={trigger} align="end">
      <MenuItem icon={Shapes} onSelect={() => exportSvg(view)}>
        This page as SVG
      </MenuItem>
      <MenuItem icon={FileImage} onSelect={() => exportPng(view)}>
        This page as PNG
      </MenuItem>
      <MenuItem icon={FileArchive} onSelect={() => exportAllPages(view)}>
        All pages as a zip
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Printer} hint="Ctrl+P" onSelect={() => printPage(view)}>
        Print this page
      </MenuItem>
      <MenuItem icon={Printer} onSelect={() => printAllPages(view)}>
        Print all pages
      </MenuItem>
    </Menu>
  );
}
