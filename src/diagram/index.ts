/** EXPRESS-G. `model.ts` shows how these fit together. */
export { arrange, positionsOf } from './arrange.ts';
export { parseLayoutFile, printLayoutFile, type SchemaLayout } from './arrangement/layout-file.ts';
export { arrangedPagesOf, placePage, type ArrangedPage } from './arrangement/placed-pages.ts';
export { counterpartOf, outlineOfPage, planOf, positionsIn, withMoved, type PageOutline } from './arrangement/plan.ts';
export { diagramOf, entityPagesInSteps, excerptOf, focusTargetOf, type Excerpt } from './diagram.ts';
export { elementOf, type Colours, type SvgElement } from './drawing/elements.ts';
export { TEXT_ATTRIBUTES } from './drawing/font.ts';
export { LEGEND, type LegendEntry } from './drawing/legend.ts';
export { shapesOfLine } from './drawing/lines.ts';
export { fitsPaper } from './drawing/sheet.ts';
export { svgFileName, svgOf } from './drawing/svg.ts';
export { shapesOfSymbol } from './drawing/symbols.ts';
export type { Point, Rect, Size } from './geometry.ts';
export { symbolIdOf } from './graph/nodes.ts';
export { layOut } from './layout/layout.ts';
export { locate } from './locate.ts';
export type * from './model.ts';
export { pagesOf } from './pages/pages.ts';
