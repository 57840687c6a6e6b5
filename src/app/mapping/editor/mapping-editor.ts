import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { forEachDiagnostic, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { MappingFault } from '../../../mapping/editing/faults.ts';
import { mappings } from '../client.ts';
import type { FileContents } from '../model/editing.ts';
import { mappingLanguage } from './language.ts';

export interface MappingEditorListener {
  onChange(text: string): void;
  onCursor(text: string, offset: number): void;
}

/** A CodeMirror view of one mapping file. A bundled file can only be read. */
export class MappingEditor {
  private readonly view: EditorView;

  /**
   * The view lives in a shadow root, since the content security policy forbids the style element that it adds
   * otherwise.
   */
  constructor(
    host: HTMLElement,
    { name, text, isOwn }: FileContents,
    look: Extension,
    listener: MappingEditorListener,
  ) {
    const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
    const extensions = [
      look,
      mappingLanguage,
      bracketMatching(),
      search({ top: true, literal: true }),
      isOwn
        ? [history(), autocompletion({ override: [(context) => complete(name, context)], icons: false })]
        : EditorState.readOnly.of(true),
      keymap.of([
        { key: 'Tab', run: acceptCompletion },
        { key: 'Mod-.', run: correctLine },
        ...historyKeymap,
        ...searchKeymap,
        ...defaultKeymap,
      ]),
      EditorView.contentAttributes.of({ 'aria-label': `Text of ${name}`, tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) listener.onChange(state.doc.toString());
        if (docChanged || selectionSet) listener.onCursor(state.doc.toString(), state.selection.main.head);
      }),
    ];
    this.view = new EditorView({ root, parent: root, doc: text, extensions });
  }

  /** Puts the cursor at the place, both counted from 1, and scrolls to it. */
  reveal(line: number, column = 1): void {
    const anchor = this.offsetOf(line, column);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
  }

  focus(): void {
    this.view.focus();
  }

  /** Faults that were found in another text than the present one are not shown, since their places have moved. */
  showFaults(text: string, faults: readonly MappingFault[]): void {
    const { state } = this.view;
    if (!state.toText(text).eq(state.doc)) return;
    const marks = faults.map(({ line = 1, column = 1, length, severity, message, correction }): Diagnostic => {
      const from = this.offsetOf(line, column);
      const apply = (view: EditorView, start: number, end: number): void =>
        view.dispatch({ changes: { from: start, to: end, insert: correction } });
      const actions = correction && !state.readOnly ? [{ name: `Change to ${correction}`, apply }] : [];
      return { from, to: Math.min(from + length, state.doc.length), severity, message, actions };
    });
    // The list of faults takes its room from the editor, and would cover the line that is being typed.
    this.view.dispatch(setDiagnostics(state, marks), { scrollIntoView: this.view.hasFocus });
  }

  /** Applies the first correction on the cursor's line. */
  correct(): void {
    correctLine(this.view);
  }

  destroy(): void {
    this.view.destroy();
  }

  private offsetOf(line: number, column: number): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.min(from + column - 1, to);
  }
}

function correctLine(view: EditorView): boolean {
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  const corrections: (() => void)[] = [];
  forEachDiagnostic(view.state, ({ actions: [action] = [] }, from, to) => {
    if (action && from >= line.from && from <= line.to) corrections.push(() => action.apply(view, from, to));
  });
  corrections[0]?.();
  return corrections.length > 0;
}

/** The list opens within a name, after a dot or an @, and after a sign and a space. */
async function complete(name: string, context: CompletionContext): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(/[\w.@]|(?:->|<-|=>|<=|\*>|<\*) /)) return null;
  const found = await mappings.completions(name, context.state.doc.toString(), context.pos);
  if (!found) return null;
  const options = found.suggestions.map(({ label, detail, isLikely }) => ({ label, detail, boost: isLikely ? 1 : 0 }));
  return { from: found.start, options, validFor: /^\w*$/ };
}
