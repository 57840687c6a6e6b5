import { EditorView } from '@codemirror/view';

const tint = (percent: number): string => `color-mix(in srgb, var(--accent) ${percent}%, transparent)`;

/** Style sheets do not reach into the editor's shadow root, but the app's colours do, and with them both themes. */
export const theme = EditorView.theme({
  '&': { height: '100%', color: 'var(--text)', background: 'var(--surface)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', fontSize: '12px', lineHeight: '1.6', fontVariantLigatures: 'none' },
  '.cm-content': { caretColor: 'var(--text)', padding: '8px 0' },
  '.cm-content ::selection': { background: tint(26) },
  '.cm-gutters': { background: 'var(--surface)', color: 'var(--text-muted)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '36px', padding: '0 8px' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'var(--surface-hover)' },
  '.cm-selectionMatch, &.cm-focused .cm-matchingBracket': { background: tint(14) },
  '.cm-searchMatch, .cm-searchMatch-selected': { background: 'var(--warning-soft)' },
  '.cm-searchMatch-selected': { outline: '1px solid var(--warning)' },
  '.cm-lintRange': { backgroundImage: 'none !important', textDecoration: 'underline wavy', textUnderlineOffset: '3px' },
  '.cm-lintRange-error': { textDecorationColor: 'var(--error)' },
  '.cm-lintRange-warning': { textDecorationColor: 'var(--warning)' },

  '.cm-tooltip': {
    border: '1px solid var(--border)',
    borderRadius: 'var(--radius)',
    background: 'var(--surface-raised)',
    boxShadow: 'var(--shadow-raised)',
    fontFamily: 'var(--font)',
  },
  '.cm-tooltip-hover, .cm-tooltip.cm-completionInfo': { maxWidth: '520px' },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--border)' },
  '.cm-diagnostic, .cm-tooltip.cm-completionInfo': { padding: '6px 10px' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--error)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--warning)' },
  '.hover': { display: 'grid', gap: '6px', padding: '8px 10px', maxHeight: '340px', overflow: 'auto' },
  '.hover > *': { margin: '0', whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' },
  '.hover > pre': { font: '11.5px/1.55 var(--font-mono)', fontVariantLigatures: 'none' },
  '.hover > small': { color: 'var(--text-muted)', fontSize: 'var(--text-small)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { padding: '3px', font: '12px var(--font-mono)', maxHeight: '240px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '4px 8px', borderRadius: '4px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--accent-soft)',
    color: 'inherit',
  },
  '.cm-completionMatchedText': { textDecoration: 'none', color: 'var(--accent)', fontWeight: '650' },
  '.cm-completionDetail': { marginLeft: '14px', color: 'var(--text-muted)', fontStyle: 'normal', fontSize: '11px' },

  '.cm-panels': { background: 'var(--surface-panel)', color: 'var(--text)', fontFamily: 'var(--font)' },
  '.cm-panels.cm-panels-top': { borderBottom: '1px solid var(--border)' },
  '.cm-panels.cm-panels-bottom': { borderTop: '1px solid var(--border)' },
  '.cm-panel.cm-search': {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) auto auto',
    gap: '4px',
    padding: '6px 32px 6px 8px',
  },
  '.cm-panel.cm-search input, .cm-panel.cm-search button': { margin: '0' },
  '.cm-panel.cm-search :is(br, label, [name=select])': { display: 'none' },
  '.cm-panel.cm-search [name=close]': { top: '8px', right: '10px', color: 'var(--text-muted)', fontSize: '18px' },
  '.cm-panel :focus-visible': { outline: '2px solid var(--accent)', outlineOffset: '-1px' },
  '.cm-textfield::placeholder': { color: 'var(--text-muted)' },
  '.cm-textfield, .cm-button, .cm-button:active': {
    padding: '3px 8px',
    border: '1px solid var(--border-strong)',
    borderRadius: 'var(--radius)',
    background: 'var(--surface)',
    color: 'inherit',
    font: '12px var(--font)',
  },
});
