import { acceptCompletion } from '@codemirror/autocomplete';
import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { highlightSelectionMatches, openSearchPanel, search, searchKeymap } from '@codemirror/search';
import { Annotation, EditorSelection, EditorState, type Extension, type Transaction } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import type { Spot } from '../../../express/editing/navigation.ts';
import { offsetAfter, type SourceEdit } from '../../../express/editing/text-edit.ts';
import type { SchemaProblem } from '../../../express/editing/problems.ts';
import type { Position, Source, Span } from '../../../text/source.ts';
import { recordTyping, redo, undo } from '../editing.ts';
import { useOpenedFiles, type OpenedFiles } from '../files/store.ts';
import { completion, hover } from './assistance.ts';
import { express, indenting } from './language.ts';
import { look } from './look.ts';

export type EditorCommand = 'definition' | 'uses' | 'rename' | 'format' | 'fix';

export interface EditorListener {
  onCommand: (command: EditorCommand) => void;
  /** `byUser` is false when the cursor followed an edit or a selection from elsewhere. */
  onCursor: (position: Position, byUser: boolean) => void;
}

const COMMAND_KEYS: Record<string, EditorCommand> = {
  F12: 'definition',
  'Shift-F12': 'uses',
  F2: 'rename',
  'Shift-Alt-f': 'format',
  'Mod-.': 'fix',
};

const SEARCH_PHRASES = { next: 'Next', previous: 'Previous', replace: 'Replace', 'replace all': 'Replace all' };

/** With more edits than this, as when AP242 is formatted, it is faster to give CodeMirror the whole new text. */
const MAX_SEPARATE_EDITS = 500;

/** Marks the changes that the store has already. */
const fromStore = Annotation.define<true>();

/**
 * A CodeMirror view of one file. It keeps no undo history: it sends each change to the store, and applies the store's
 * changes.
 */
export class TextEditor {
  readonly file: string;
  private readonly view: EditorView;
  private readonly stopFollowing: () => void;
  private isRecording = false;

  /**
   * The view lives in a shadow root. Outside one, CodeMirror injects a style element, which the content security policy
   * forbids.
   */
  constructor(
    host: HTMLElement,
    source: Source,
    readOnly: boolean,
    private readonly listener: EditorListener,
  ) {
    this.file = source.name;
    const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
    const extensions = [this.reading(), readOnly ? EditorState.readOnly.of(true) : this.writing()];
    this.view = new EditorView({ root, parent: root, doc: source.text, extensions });
    this.stopFollowing = useOpenedFiles.subscribe((state, before) => this.follow(state, before));
  }

  get spot(): Spot {
    return { file: this.file, offset: this.view.state.selection.main.head };
  }

  get wordAtCursor(): string | undefined {
    const word = this.view.state.wordAt(this.spot.offset);
    return word ? this.view.state.sliceDoc(word.from, word.to) : undefined;
  }

  get hasFocus(): boolean {
    return this.view.root.activeElement === this.view.contentDOM;
  }

  focus(): void {
    this.view.focus();
  }

  find(): void {
    openSearchPanel(this.view);
  }

  /** Selects the span and scrolls to it. With `asUser` the canvas follows, as it does after a click in the text. */
  reveal({ start, end }: Span, asUser: boolean): void {
    const { length } = this.view.state.doc;
    const selection = EditorSelection.range(Math.min(start, length), Math.min(end, length));
    const effects = EditorView.scrollIntoView(selection, { y: 'center' });
    this.view.dispatch({ selection, effects, userEvent: asUser ? 'select' : undefined });
  }

  showProblems(problems: readonly SchemaProblem[]): void {
    const apply = (view: EditorView, anchor: number): void => {
      view.dispatch({ selection: { anchor } });
      view.focus();
      this.listener.onCommand('fix');
    };
    const marks = problems.map(({ start, end, severity, note, fixTitle }) => ({
      from: start,
      to: end,
      severity,
      message: note!,
      actions: fixTitle === undefined || this.view.state.readOnly ? [] : [{ name: fixTitle, apply }],
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  destroy(): void {
    this.stopFollowing();
    this.view.destroy();
  }

  private reading(): Extension {
    const commands = Object.entries(COMMAND_KEYS).map(([key, command]) => ({
      key,
      run: handled(() => this.listener.onCommand(command)),
    }));
    return [
      [
        look,
        express,
        bracketMatching(),
        highlightSelectionMatches(),
        search({ top: true, literal: true }),
        EditorState.phrases.of(SEARCH_PHRASES),
        hover(this.file),
      ],
      keymap.of([...commands, ...searchKeymap, ...defaultKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': `Text of ${this.file}`, tabindex: '0' }),
      EditorView.domEventHandlers({ mousedown: (event) => this.followLink(event) }),
      EditorView.updateListener.of((update) => this.report(update)),
    ];
  }

  private writing(): Extension {
    const steps = new Map([
      ['historyUndo', handled(undo)],
      ['historyRedo', handled(redo)],
    ]);
    return [
      completion(this.file),
      indenting,
      keymap.of([
        { key: 'Mod-z', run: handled(undo), shift: handled(redo) },
        { key: 'Mod-y', run: handled(redo) },
        { key: 'Tab', run: acceptCompletion },
      ]),
      EditorView.domEventHandlers({ beforeinput: ({ inputType }) => steps.get(inputType)?.() }),
    ];
  }

  private followLink(event: MouseEvent): boolean {
    const anchor = event.ctrlKey || event.metaKey ? this.view.posAtCoords(event) : null;
    if (anchor === null) return false;
    this.view.dispatch({ selection: { anchor } });
    this.listener.onCommand('definition');
    return true;
  }

  private report({ transactions, state, selectionSet, docChanged }: ViewUpdate): void {
    const own = transactions.filter((transaction) => !transaction.annotation(fromStore));
    for (const transaction of own) if (transaction.docChanged) this.record(transaction);
    if (!selectionSet && !docChanged) return;
    const { head } = state.selection.main;
    const line = state.doc.lineAt(head);
    const byUser = own.some((transaction) => transaction.docChanged || transaction.isUserEvent('select'));
    this.listener.onCursor({ line: line.number, column: head - line.from + 1 }, byUser);
  }

  private record(transaction: Transaction): void {
    const edits: SourceEdit[] = [];
    transaction.changes.iterChanges((start, end, _from, _to, text) =>
      edits.push({ file: this.file, start, end, text: text.toString() }),
    );
    this.isRecording = true;
    recordTyping(edits, !transaction.isUserEvent('input.paste'));
    this.isRecording = false;
  }

  private follow({ texts, applied }: OpenedFiles, before: OpenedFiles): void {
    const text = texts.get(this.file);
    if (this.isRecording || text === undefined || text === before.texts.get(this.file)) return;
    const lists = applied.map((edits) => edits.filter(({ file }) => file === this.file));
    if (lists.length === 0 || lists.some((edits) => edits.length > MAX_SEPARATE_EDITS)) this.replace(text, lists);
    else for (const edits of lists) this.apply(edits);
  }

  private apply(edits: readonly SourceEdit[]): void {
    const changes = edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
    // Undoing a piece of typing takes the cursor there, as in any editor.
    const only = edits.length === 1 && this.hasFocus ? edits[0] : undefined;
    const selection = only && { anchor: only.start + only.text.length };
    this.view.dispatch({ changes, selection, scrollIntoView: only !== undefined, annotations: fromStore.of(true) });
  }

  private replace(text: string, lists: readonly SourceEdit[][]): void {
    const moved = lists.reduce((offset, edits) => offsetAfter(edits, offset), this.spot.offset);
    const anchor = Math.min(moved, text.length);
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
      annotations: fromStore.of(true),
    });
  }
}

function handled(action: () => void): () => true {
  return () => {
    action();
    return true;
  };
}
