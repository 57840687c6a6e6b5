import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { Button } from '../ui/button.tsx';
import { Spinner, ToneIcon } from '../ui/status.tsx';
import { dismissToast, toasts, type Toast } from '../ui/toast.ts';
import { runningJobs, type RunningJob } from '../worker/run-job.ts';
import { useAddress } from './navigation.ts';
import { restartModelWorker } from './recovery.ts';

const TOAST_LIFETIME = 5000;
const ACTION_LIFETIME = 12_000;
const WARNING_LIFETIME = 30_000;

export function Notifications(): ReactNode {
  const jobs = useStore(runningJobs);
  const messages = useStore(toasts);
  useEffect(dismissToastsOnLeaving, []);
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

function isAlert(tone: Toast['tone']): boolean {
  return tone === 'error' || tone === 'warning';
}

/**
 * An error or a warning is about what was in view, so it leaves when the user goes to another dataset or schema. An action
 * may warn first and then navigate, so only toasts that were there before the user's latest input count.
 */
function dismissToastsOnLeaving(): () => void {
  let earlier: readonly (Toast & { id: number })[] = [];
  const listening = new AbortController();
  for (const type of ['pointerdown', 'keydown', 'drop', 'popstate'])
    window.addEventListener(type, () => (earlier = toasts.getState()), { capture: true, signal: listening.signal });
  const unsubscribe = useAddress.subscribe((now, before) => {
    if (now.workspace === before.workspace && now.path[0] === before.path[0]) return;
    for (const { id, tone } of earlier) if (isAlert(tone)) dismissToast(id);
  });
  return () => {
    listening.abort();
    unsubscribe();
  };
}

function ToastCard({ id, title, detail, tone = 'info', action }: Toast & { id: number }): ReactNode {
  const [isBeingRead, setBeingRead] = useState(false);
  useEffect(() => {
    if (tone === 'error' || isBeingRead) return;
    const lifetime = tone === 'warning' ? WARNING_LIFETIME : action ? ACTION_LIFETIME : TOAST_LIFETIME;
    const timer = setTimeout(() => dismissToast(id), lifetime);
    return () => clearTimeout(timer);
  }, [id, tone, action, isBeingRead]);

  function act(): void {
    dismissToast(id);
    action?.run();
  }

  return (
    <div
      className="floating toast"
      role={isAlert(tone) ? 'alert' : 'status'}
      onPointerMove={() => setBeingRead(true)}
      onPointerLeave={() => setBeingRead(false)}
      onFocus={() => setBeingRead(true)}
      onBlur={() => setBeingRead(false)}
    >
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
