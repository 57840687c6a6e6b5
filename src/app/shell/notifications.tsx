import { X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { Button } from '../ui/button.tsx';
import { Spinner, ToneIcon } from '../ui/status.tsx';
import { dismissToast, toasts, type Toast } from '../ui/toast.ts';
import { runningJobs, type RunningJob } from '../worker/run-job.ts';
import { restartModelWorker } from './recovery.ts';

const TOAST_LIFETIME = 5000;
const ACTION_LIFETIME = 12_000;

export function Notifications(): ReactNode {
  const jobs = useStore(runningJobs);
  const messages = useStore(toasts);
  return (
    <section className="notifications" aria-label="Notifications" aria-live="polite">
      {messages.map((message) => (
        <ToastCard key={message.id} {...message} />
      ))}
      {jobs.map((job) => (
        <JobCard key={job.id} {...job} />
      ))}
    </section>
  );
}

function ToastCard({ id, title, detail, tone = 'info', action }: Toast & { id: number }): ReactNode {
  const stays = tone === 'error' || tone === 'warning';
  useEffect(() => {
    if (stays) return;
    const timer = setTimeout(() => dismissToast(id), action ? ACTION_LIFETIME : TOAST_LIFETIME);
    return () => clearTimeout(timer);
  }, [id, stays, action]);

  function act(): void {
    dismissToast(id);
    action?.run();
  }

  return (
    <div className="floating toast" role={stays ? 'alert' : 'status'}>
      <ToneIcon tone={tone} />
      <div className="toast-text">
        <strong>{title}</strong>
        {detail && <span className="muted">{detail}</span>}
      </div>
      {action && (
        <Button small onClick={act}>
          {action.label}
        </Button>
      )}
      <Button
        small
        variant="ghost"
        className="icon-only"
        icon={X}
        aria-label="Dismiss"
        onClick={() => dismissToast(id)}
      />
    </div>
  );
}

function JobCard({ title, detail, fraction, cancelling, cancel }: RunningJob): ReactNode {
  return (
    <div className="floating toast job">
      <Spinner />
      <div className="toast-text">
        <strong>{title}</strong>
        <span className="muted" aria-live="off">
          {cancelling ? 'Cancelling…' : detail}
        </span>
        <progress aria-label={title} value={fraction} />
      </div>
      {cancelling ? (
        <Button key="force" small className="job-force" onClick={restartModelWorker}>
          Force stop
        </Button>
      ) : (
        <Button small onClick={cancel}>
          Cancel
        </Button>
      )}
    </div>
  );
}
