import { Fragment, type ReactNode } from 'react';

/** Text without spaces, whose line may end wherever `at` splits it. */
export function Breakable({ text, at }: { text: string; at: RegExp }): ReactNode {
  return text.split(at).map((piece, index) => (
    <Fragment key={index}>
      {index > 0 && <wbr />}
      {piece}
    </Fragment>
  ));
}
