/** How other features take part in the Schemas workspace. */
import { useEffect, type ComponentType, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Point } from '../../diagram/geometry.ts';
import type { Declaration } from '../../express/model.ts';

export interface SchemaSlotProps {
  /** The name of the schema in view. */
  schema: string;
  /** Whether it is read-only: a bundled schema, or one from the user's store on disk. */
  bundled: boolean;
  /** The selected declaration, if any. */
  selected: SelectedDeclaration | undefined;
}

export interface SelectedDeclaration {
  name: string;
  kind: Declaration['kind'];
  /** The schema that declares it, which is not the one in view if it is imported. */
  schema: string;
  attribute: string | undefined;
}

export interface SchemaSlots {
  /** In the left pane, under the modules: a Section, such as the list of opened schemas. */
  Sidebar?: ComponentType<SchemaSlotProps>;
  /** In the bar above the canvas. It is mounted as long as a schema is in view, so it can call `useCanvasExtension`. */
  Toolbar?: ComponentType<SchemaSlotProps>;
  /** Between that bar and the canvas: a Notice, or a second Bar. */
  Banner?: ComponentType<SchemaSlotProps>;
  /** Beside the canvas, in the inspector's place, while the address has `pane=NAME`. */
  panes?: Record<string, { label: string; Pane: ComponentType<SchemaSlotProps> }>;
  /** Buttons under the inspector's heading, which is the schema's when nothing is selected. */
  InspectorActions?: ComponentType<SchemaSlotProps>;
  /** A Section of the inspector. */
  InspectorSection?: ComponentType<SchemaSlotProps>;
}

export type ChangeMark = 'added' | 'changed' | 'removed' | 'breaking';

/** What a feature adds to the canvas. Declarations go by name; the keys of `marks` and `counts` are in lower case. */
export interface CanvasExtension {
  /** Symbols by `declaration`, attribute lines by `entity.attribute`. */
  marks?: Readonly<Record<string, ChangeMark>>;
  /** How many instances each entity has. */
  counts?: Readonly<Record<string, number>>;
  onShowInstances?: (entity: string) => void;
  /** Gives the schema's own entities and types a handle, to be dragged to another symbol. `at` is in the window. */
  onConnect?: (from: string, to: string, at: Point) => void;
  /** A right click or the menu key: on a symbol or attribute line, which is selected first, or on the background. */
  onMenu?: (declaration: string | undefined, attribute: string | undefined, at: Point) => void;
  /** Inside the canvas, such as a React Flow Panel. */
  overlay?: ReactNode;
  /** The buttons to offer when the schema has nothing to draw. */
  emptyActions?: ReactNode;
  /** F2 on a selected symbol or attribute line. */
  onRename?: (declaration: string, attribute: string | undefined) => void;
  /** Delete on a selected symbol or attribute line. */
  onDelete?: (declaration: string, attribute: string | undefined) => void;
}

export const useCanvasExtensions = create<readonly CanvasExtension[]>(() => []);

/** Extends the canvas for as long as the calling component is mounted. Memoise the argument. */
export function useCanvasExtension(extension: CanvasExtension | undefined): void {
  useEffect(() => {
    if (!extension) return;
    useCanvasExtensions.setState((all) => [...all, extension], true);
    return () => useCanvasExtensions.setState((all) => all.filter((other) => other !== extension), true);
  }, [extension]);
}
