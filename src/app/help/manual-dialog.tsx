import './manual.css';
import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useLayoutEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Modal } from '../ui/dialog.tsx';
import { SearchInput } from '../ui/field.tsx';
import { contents, htmlOf, locationOf, sectionsMatching } from './manual.ts';
import { CONTENTS_PAGE, openManual, useManual } from './opening.ts';

const MOST_RESULTS = 30;

const close = (): void => useManual.setState({ isOpen: false });

export default function ManualDialog(): ReactNode {
  const [text, setText] = useState('');
  return (
    <Modal className="manual" aria-describedby={undefined} onClose={close}>
      <div className="bar">
        <Dialog.Title>Manual</Dialog.Title>
        <SearchInput label="Search the manual" value={text} onChange={({ target }) => setText(target.value)} />
        <span className="spacer" />
        <Button variant="ghost" className="icon-only" icon={X} aria-label="Close" onClick={close} />
      </div>
      <div className="manual-body">
        <nav aria-label="Pages">{text.trim() ? <Results text={text} /> : <Contents />}</nav>
        <Page />
      </div>
    </Modal>
  );
}

function Contents(): ReactNode {
  const current = useManual(({ location }) => location.page);
  const row = ({ page, title }: { page: string; title: string }): ReactNode => (
    <button
      key={page}
      type="button"
      className="row"
      aria-current={page === current}
      onClick={() => openManual({ page })}
    >
      {title}
    </button>
  );
  return (
    <>
      {row({ page: CONTENTS_PAGE, title: 'Contents' })}
      {contents().map(({ heading, pages }) => (
        <section key={heading}>
          <h3>{heading}</h3>
          {pages.map(row)}
        </section>
      ))}
    </>
  );
}

function Results({ text }: { text: string }): ReactNode {
  const sections = sectionsMatching(text).slice(0, MOST_RESULTS);
  if (sections.length === 0) return <p className="muted">Nothing matches “{text.trim()}”.</p>;
  return sections.map(({ page, anchor, heading, pageTitle }, position) => (
    <button key={position} type="button" className="row" onClick={() => openManual({ page, anchor })}>
      <span>
        {heading}
        {heading !== pageTitle && <small className="muted">{pageTitle}</small>}
      </span>
    </button>
  ));
}

function Page(): ReactNode {
  const location = useManual(({ location }) => location);
  const html = useMemo(() => ({ __html: htmlOf(location.page) }), [location.page]);
  const article = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const headings = [...article.current!.querySelectorAll<HTMLElement>('[data-anchor]')];
    const heading = headings.find(({ dataset }) => dataset.anchor === location.anchor);
    if (heading) heading.scrollIntoView();
    else article.current!.scrollTo(0, 0);
  }, [location]);

  function followLink(event: MouseEvent): void {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    const target = href ? locationOf(href, location.page) : undefined;
    if (!target) return;
    event.preventDefault();
    openManual(target);
    article.current!.focus();
  }

  // The HTML is made from the project's own pages, never from a user's text.
  return <article ref={article} tabIndex={0} aria-label="Page" onClick={followLink} dangerouslySetInnerHTML={html} />;
}
