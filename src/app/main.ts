import './styles/index.css';
import { startLayoutWorker } from './layout/elk.ts';
import { applyTheme } from './shell/theme.ts';
import { startModelWorker } from './worker/client.ts';

// The workers start before React is even fetched, so that the three load side by side.
startLayoutWorker();
startModelWorker();
applyTheme();
void import('./shell/mount.tsx').then(({ mount }) => mount(document.getElementById('app')!));
