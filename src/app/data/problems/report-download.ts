import { FileDown } from 'lucide-react';
import type { Command } from '../../shell/contributions.ts';
import { download } from '../../ui/files.ts';
import { data, useWorkbench } from '../client.ts';
import { mutedNow } from './muting.ts';

export const REPORT_FORMATS = [
  { format: 'html', label: 'HTML', type: 'text/html' },
  { format: 'csv', label: 'CSV', type: 'text/csv' },
] as const;

export async function downloadReport({ format, type }: (typeof REPORT_FORMATS)[number]): Promise<void> {
  const name = useWorkbench.getState().summary?.name;
  const pieces = await data.report(format, mutedNow());
  if (pieces) download(`${name}-report.${format}`, pieces, type);
}

export function reportCommands(): Command[] {
  return REPORT_FORMATS.map((choice) => ({
    group: 'Data',
    title: `Download the validation report as ${choice.label}`,
    icon: FileDown,
    run: () => downloadReport(choice),
  }));
}
