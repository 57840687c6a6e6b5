import { FileUp } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { droppedFiles } from '../ui/files.ts';
import { attempt } from '../ui/toast.ts';
import { fileHandlers, openFiles } from './open-files.ts';

/** Takes files that are dropped anywhere on the window. */
export function DropZone(): ReactNode {
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', react: (event: DragEvent) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        react(event);
      };
      window.addEventListener(type, listener, { signal: listening.signal, capture: true });
    };
    on('dragover', () => setHovering(true));
    on('dragleave', (event) => setHovering(event.relatedTarget !== null));
    on('drop', (event) => {
      setHovering(false);
      void attempt('The files could not be read', async () => openFiles(await droppedFiles(event.dataTransfer!)));
    });
    return () => listening.abort();
  }, []);

  if (!hovering) return null;
  return (
    <div className="scrim drop-zone">
      <div className="floating">
        <FileUp aria-hidden />
        <h2>Drop to open</h2>
        {fileHandlers().map(({ label, extensions }) => (
          <p key={label}>
            {label} <span className="muted">{extensions.join(' ')}</span>
          </p>
        ))}
        <p className="muted">Nothing leaves this browser.</p>
      </div>
    </div>
  );
}
