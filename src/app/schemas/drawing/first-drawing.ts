import { moduleOf } from '../../../library/modules.ts';
import { warmUpLayoutWorker } from '../../layout/elk.ts';
import { parseAddress } from '../../shell/address.ts';
import { viewAt } from '../view.ts';
import { drawingOf } from './drawing.ts';

/** How long ELK waits after a prebuilt page has been fetched, in milliseconds, so that the page is rendered first. */
const WARM_UP_DELAY = 1000;

/** Prepares the page that the address asks for while its workspace is still loading, which then finds it ready. */
export function startFirstDrawing(): void {
  const address = parseAddress(location.hash);
  if (address.workspace !== 'schemas') return warmUpLayoutWorker();
  const view = viewAt(address);
  // The bundled modules' pages are laid out already, and loading ELK would only compete with them for the processor.
  if (view.request.level !== 'entity' || !moduleOf(view.schema)) warmUpLayoutWorker();
  // The workspace asks again, and reports a failure then.
  void drawingOf(view)
    .catch(() => undefined)
    .then(() => setTimeout(warmUpLayoutWorker, WARM_UP_DELAY));
}
