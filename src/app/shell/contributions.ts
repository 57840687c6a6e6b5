import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { SchemaSlots } from '../schemas/index.ts';

/** Something that the palette can do, or go to. */
export interface Command {
  title: string;
  /** The heading that it is listed under. */
  group: string;
  /** Shown at the right. */
  detail?: string;
  shortcut?: string;
  icon?: LucideIcon;
  run: () => unknown;
}

export interface FileHandler {
  /** As in `'EXPRESS schemas'`. */
  label: string;
  /** In lower case, with the dot. */
  extensions: readonly string[];
  /** Whether it also takes a lone file that no handler knows by its extension. */
  fallback?: boolean;
  open: (files: File[]) => unknown;
}

/**
 * What a folder of src/app adds to the frame, exported as `feature` from its feature.ts. That file loads with the
 * page, so it should reach anything heavy through `onDemand`, `lazy` or `import()`.
 */
export interface Feature {
  /** The workspace that has the folder's name. */
  Workspace?: ComponentType;
  /** Asked each time that the palette opens. */
  commands?: () => Command[] | Promise<Command[]>;
  /** Asked as the user types in the palette. A few results, best first. */
  search?: (text: string) => Promise<Command[]>;
  /** For files that are dropped on the window or chosen with Open. */
  files?: FileHandler;
  /** Puts stored schemas into a new model worker: when the page loads, and after a worker has died. */
  restoreSchemas?: () => Promise<unknown>;
  /** Likewise for everything else, once the schemas are in. */
  restore?: () => Promise<unknown>;
  /** Always mounted, at the right of the top bar. Also the place for dialogs that can open in any workspace. */
  TopBar?: ComponentType;
  schemaSlots?: SchemaSlots;
}
