/** Completion and hover, answered by the worker. */
import {
  autocompletion,
  closeCompletion,
  selectedCompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { Prec, type Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, type Tooltip } from '@codemirror/view';
import { highlightCode } from '@lezer/highlight';
import type { Suggestion } from '../../../express/editing/completion.ts';
import type { Hover } from '../../../express/editing/hover.ts';
import { schemaEditor } from '../client.ts';
import { compiled } from '../files/compiling.ts';
import { colours, express } from './language.ts';

/** Among equally good matches, what is declared nearest comes first. */
const BOOSTS: Partial<Record<Suggestion['kind'], number>> = {
  variable: 3,
  explicit: 2,
  derived: 2,
  inverse: 2,
  keyword: 1,
};

export function completion(file: string): Extension {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/[\w.\\]/)) return null;
    await compiled();
    const found = context.aborted ? undefined : await schemaEditor.completions({ file, offset: context.pos });
    if (!found) return null;
    const options = found.suggestions.map(({ label, kind, detail, description }) => ({
      label,
      detail,
      info: description,
      boost: BOOSTS[kind],
    }));
    return { from: found.start, options, validFor: /^\w*$/ };
  }
  return [
    Prec.highest(keymap.of([{ key: 'Enter', run: passFinishedWord }])),
    autocompletion({ override: [complete], icons: false }),
  ];
}

/** After a word that is typed out, such as WHERE, Enter means a new line. */
function passFinishedWord(view: EditorView): false {
  const { state } = view;
  const word = state.wordAt(state.selection.main.head);
  if (word && selectedCompletion(state)?.label === state.sliceDoc(word.from, word.to)) closeCompletion(view);
  return false;
}

/** The pointer often rests on a name just above the line being typed, where a tooltip would hide that line. */
export function hover(file: string): Extension {
  let isTyping = false;
  async function tooltipAt(_: EditorView, offset: number): Promise<Tooltip | null> {
    await compiled();
    const found = await schemaEditor.hover({ file, offset });
    if (!found || isTyping) return null;
    return { pos: found.start, end: found.end, create: () => ({ dom: hoverElement(found) }) };
  }
  return [
    hoverTooltip(tooltipAt, { hideOnChange: true }),
    EditorView.domEventObservers({ keydown: () => (isTyping = true), mousemove: () => (isTyping = false) }),
  ];
}

function hoverElement({ code, description, origin }: Hover): HTMLElement {
  const pre = element('pre');
  const write = (text: string, className: string): void => pre.append(element('span', text, className));
  highlightCode(code, express.parser.parse(code), colours, write, () => pre.append('\n'));
  const box = element('div', '', 'hover');
  box.append(pre, ...(description ? [element('p', description)] : []), element('small', origin));
  return box;
}

function element(tag: string, textContent = '', className = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent, className });
}
