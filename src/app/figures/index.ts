/** What other features use to draw, export and print pictures. */
export { FigureMenu } from './figure-menu.tsx';
export { FigureShapes } from './figure-shapes.tsx';
export { pngOf, SVG_TYPE, type SvgPicture } from './image.ts';
export { printPictures } from './print.ts';
export { useViewCommands } from './view-commands.ts';
