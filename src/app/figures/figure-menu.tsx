import { FileImage, ImageDown, Printer, Shapes } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Figure } from '../../figures/figure.ts';
import { figureFileName, figureSvg } from '../../figures/svg.ts';
import { IconButton } from '../ui/button.tsx';
import { download } from '../ui/files.ts';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { useShortcut } from '../ui/shortcut.ts';
import { attempt } from '../ui/toast.ts';
import { pngOf, SVG_TYPE, type SvgPicture } from './image.ts';
import { printPictures } from './print.ts';
import { useViewCommands } from './view-commands.ts';

/** The menu by which a view exports and prints its figure. `figure` is called only when the user has chosen. */
export function FigureMenu({ figure }: { figure: () => Figure | Promise<Figure> }): ReactNode {
  const using = (verb: string, use: (picture: SvgPicture, name: string) => unknown) => () =>
    attempt(`The figure could not be ${verb}`, async () => {
      const drawn = await figure();
      await use({ title: drawn.title, svg: figureSvg(drawn) }, figureFileName(drawn.title));
    });
  const saveSvg = using('exported', ({ svg }, name) => download(`${name}.svg`, svg, SVG_TYPE));
  const savePng = using('exported', async (picture, name) =>
    download(`${name}.png`, await pngOf(picture), 'image/png'),
  );
  const print = using('printed', (picture) => printPictures([picture]));
  const commands = [
    { group: 'Figure', title: 'Export the figure as SVG', icon: Shapes, run: saveSvg },
    { group: 'Figure', title: 'Export the figure as PNG', icon: FileImage, run: savePng },
    { group: 'Figure', title: 'Print the figure', icon: Printer, shortcut: 'Ctrl+P', run: print },
  ];
  useViewCommands(commands);
  useShortcut('Ctrl+P', () => void print(), { anywhere: true });
  return (
    <Menu align="end" trigger={<IconButton icon={ImageDown} label="Save or print the figure" />}>
      {commands.map(({ title, icon, shortcut, run }) => (
        <MenuItem key={title} icon={icon} hint={shortcut} onSelect={run}>
          {title}
        </MenuItem>
      ))}
    </Menu>
  );
}
