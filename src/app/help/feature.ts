import { BookOpen } from 'lucide-react';
import type { Feature } from '../shell/contributions.ts';
import { HelpButton } from './help-button.tsx';
import { openManual } from './opening.ts';

export const feature: Feature = {
  TopBar: HelpButton,
  commands: () => [
    { group: 'General', title: 'Help: open the manual', icon: BookOpen, shortcut: 'F1', run: () => openManual() },
  ],
  async search(text) {
    const { sectionsMatching } = await import('./manual.ts');
    return sectionsMatching(text, { headingsOnly: true })
      .slice(0, 3)
      .map(({ heading, pageTitle, page, anchor }) => ({
        group: 'Manual',
        title: heading,
        detail: heading === pageTitle ? undefined : pageTitle,
        icon: BookOpen,
        run: () => openManual({ page, anchor }),
      }));
  },
};
