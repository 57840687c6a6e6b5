import { RangeSetBuilder, countColumn, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';

const HANG = 3;
const DEEPEST = 24;
/** CodeMirror's own padding of a line. */
const PADDING = '6px';

function indents({ state, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to;) {
    const line = state.doc.lineAt(at);
    const columns = Math.min(DEEPEST, countColumn(/^\s*/.exec(line.text)![0], state.tabSize)) + HANG;
    const style = `padding-left: calc(${PADDING} + ${columns}ch); text-indent: -${columns}ch`;
    builder.add(line.from, line.from, Decoration.line({ attributes: { style } }));
    at = line.to + 1;
  }
  return builder.finish();
}

/** Wraps long lines with a hanging indent, so that the indentation can still be read. */
export const wrapping: Extension = [EditorView.lineWrapping, EditorView.decorations.of(indents)];
