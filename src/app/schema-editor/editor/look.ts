import { syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { highlightActiveLine, highlightActiveLineGutter, lineNumbers } from '@codemirror/view';
import { colours } from './language.ts';
import { theme } from './theme.ts';
import { wrapping } from './wrapping.ts';

/** The theme, colours, line numbers and wrapping that every text editor of the app has. */
export const look: Extension = [
  theme,
  syntaxHighlighting(colours),
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  wrapping,
];
