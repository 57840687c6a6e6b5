import { BookText, Download, FileArchive, FileImage, FileText, Printer, Shapes } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../../ui/menu.tsx';
import { useShortcut } from '../../ui/shortcut.ts';
import type { View } from '../view.ts';
import { exportAllPages, exportPng, exportSite, exportSvg, printAllPages, printPage } from './actions.ts';

const exportLayout = async (view: View): Promise<void> => (await import('./layout-files.ts')).exportLayout(view);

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
      <MenuItem icon={BookText} hint=".zip" onSelect={() => exportSite(view)}>
        Documentation site
      </MenuItem>
      <MenuItem icon={FileText} hint=".layout" onSelect={() => void exportLayout(view)}>
        Layout of the pages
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
