import type { ReactNode } from 'react';
import { tokensOf } from '../model/views/tokens.ts';
import { selectInstance } from '../selection.ts';

/** Part 21 text in colour, with its ids as links. The links are tab stops only if it is `focusable`. */
export function RecordText({ text, focusable }: { text: string; focusable?: boolean }): ReactNode {
  return tokensOf(text).map(({ kind, text }, at) =>
    kind === 'id' ? (
      <button
        key={at}
        type="button"
        className="instance-link"
        tabIndex={focusable ? 0 : -1}
        onClick={(event) => {
          event.stopPropagation();
          selectInstance(Number(text.slice(1)));
        }}
      >
        {text}
      </button>
    ) : (
      <span key={at} data-token={kind}>
        {text}
      </span>
    ),
  );
}
