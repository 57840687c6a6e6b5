import type { ReactNode } from 'react';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { ToneIcon } from '../ui/status.tsx';

export function FindingRow({ finding }: { finding: Diagnostic | undefined }): ReactNode {
  if (!finding) return <span className="muted">…</span>;
  const { severity, code, message } = finding;
  return (
    <>
      <ToneIcon tone={severity} />
      <span className="visually-hidden">{severity}</span>

      <span className="truncate spacer" title={message}>
        {message}
      </span>
      <code className="row-note">{code}</code>
    </>
  );
}
