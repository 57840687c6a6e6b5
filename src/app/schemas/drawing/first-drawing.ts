import { parseAddress } from '../../shell/address.ts';
import { drawingOf } from './drawing.ts';
import { viewAt } from '../view.ts';

/** Lays out the page that the address asks for while its workspace is still loading, which then finds it ready. */
export function startFirstDrawing(): void {
  const address = parseAddress(location.hash);
  if (address.workspace !== 'schemas') return;
  // The workspace asks again, and reports a failure then.
  drawingOf(viewAt(address)).catch(() => undefined);
}
