import './styles/index.css';
import { prepareForOffline } from './offline/register.ts';
import { startFirstDrawing } from './schemas/drawing/first-drawing.ts';
import { applyTheme } from './shell/theme.ts';
import { startModelWorker } from './worker/client.ts';

// The workers set to work before React is even fetched, so that they run side by side with it.
startModelWorker();
startFirstDrawing();
applyTheme();
void import('./shell/mount.tsx').then(({ mount }) => mount(document.getElementById('app')!));
prepareForOffline();
