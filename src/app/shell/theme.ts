import { createStore } from 'zustand/vanilla';
import { preference } from './preference.ts';

export type Theme = 'light' | 'dark';

const chosen = preference('theme', 1, (value): value is Theme => value === 'light' || value === 'dark');
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const preferred = (): Theme => chosen.read() ?? (systemIsDark.matches ? 'dark' : 'light');

export const theme = createStore<Theme>(preferred);

/** Follows the system until the user chooses. */
export function applyTheme(): void {
  const show = (shown: Theme): void => void (document.documentElement.dataset.theme = shown);
  show(theme.getState());
  theme.subscribe(show);
  systemIsDark.addEventListener('change', () => theme.setState(preferred(), true));
}

export function toggleTheme(): void {
  const other = theme.getState() === 'dark' ? 'light' : 'dark';
  chosen.write(other);
  theme.setState(other, true);
}
