import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { DatasetSummary } from './model/workbench/summary.ts';

/** A view for the centre pane. It fills a flex column, and reads the open dataset through `./index.ts`. */
export interface DataView {
  /** Stands in the address. */
  id: string;
  label: string;
  icon: LucideIcon;
  appliesTo: (dataset: DatasetSummary) => boolean;
  View: ComponentType;
}

/** An item of the Export menu. */
export interface ExportChoice {
  id: string;
  label: string;
  appliesTo: (dataset: DatasetSummary) => boolean;
  run: (dataset: DatasetSummary) => unknown;
}

/** Something to do with one instance. It is offered in the instance's form, its menu in the graph, and the palette. */
export interface InstanceCommand {
  label: string;
  icon: LucideIcon;
  run: () => unknown;
}

/** What another folder of src/app adds to the Data workspace: the default export of its data-extension.ts or .tsx. */
export interface DataExtension {
  views?: readonly DataView[];
  exports?: readonly ExportChoice[];
  /** Shown above the views. */
  Notice?: ComponentType<{ dataset: DatasetSummary }>;
  /** Asked again after each edit. */
  commandsFor?: (instance: number) => Promise<InstanceCommand[]>;
  /** Always mounted while a dataset is open, so that a command has a place to open its dialog. */
  Overlay?: ComponentType;
}

export const extensions: readonly DataExtension[] = Object.values(
  import.meta.glob<DataExtension>('../*/data-extension.{ts,tsx}', { eager: true, import: 'default' }),
);

/** What the extensions offer for an instance. */
export async function extensionCommandsFor(instance: number): Promise<InstanceCommand[]> {
  return (await Promise.all(extensions.map(async ({ commandsFor }) => (await commandsFor?.(instance)) ?? []))).flat();
}
