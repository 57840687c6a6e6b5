/** What other features may use of the Schemas workspace. */
export { forgetArrangementsOf } from './drawing/arrangement.ts';
export { Code } from './inspector/code.tsx';
export { EntrySection } from './inspector/entry-section.tsx';
export { KINDS, KindIcon } from './kinds.tsx';
export { addressOf, goTo } from './navigation.ts';
export { setAt, setParameterFor, useSchemaSets, type ListedSet, type SetList } from './sets.ts';
export { useCanvasExtension } from './slots.ts';
export type { CanvasExtension, ChangeMark, SchemaSlotProps, SchemaSlots, SelectedDeclaration } from './slots.ts';
export { viewAt } from './view.ts';
