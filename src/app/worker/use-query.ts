import { useEffect, useEffectEvent, useState } from 'react';
import { useStore } from 'zustand';
import { modelWorker, serviceNameOf } from './client.ts';

export interface Query<Result> {
  /** The latest answer. It stays while the next is on its way, so that views do not flicker. */
  value: Result | undefined;
  error: Error | undefined;
  loading: boolean;
  /** Whether `value` answers other arguments than the present ones. */
  stale: boolean;
}

interface Answer<Result> {
  question?: string;
  revision?: string;
  value?: Result;
  error?: Error;
}

/**
 * Asks `ask(...args)`, and again whenever the arguments change (compared as JSON), the schemas change, or a change is
 * announced by the service that `ask` belongs to or by one in `follow`. With `args` undefined it asks nothing.
 */
export function useQuery<Args extends unknown[], Result>(
  ask: (...args: Args) => Promise<Result>,
  args: NoInfer<Args> | undefined,
  follow: readonly string[] = [],
): Query<Result> {
  const question = JSON.stringify(args) as string | undefined;
  const services = ['schemas', serviceNameOf(ask) ?? 'schemas', ...follow].join();
  const revision = useStore(modelWorker, () => revisionOf(services));
  const [answer, setAnswer] = useState<Answer<Result>>({});
  const askNow = useEffectEvent(() => args && ask(...args));

  // It asks as soon as a change is announced, so that the worker answers while the page is still rendering.
  useEffect(() => {
    let wanted: string | undefined;
    const askIfChanged = (): void => {
      const revision = revisionOf(services);
      if (revision === wanted) return;
      wanted = revision;
      askNow()?.then(
        (value) => wanted === revision && setAnswer({ question, revision, value }),
        (error: Error) => wanted === revision && setAnswer({ question, revision, error }),
      );
    };
    askIfChanged();
    const unsubscribe = modelWorker.subscribe(askIfChanged);
    return () => {
      unsubscribe();
      wanted = undefined;
    };
  }, [question, services]);

  if (question === undefined) return { value: undefined, error: undefined, loading: false, stale: false };
  const stale = answer.question !== question;
  const loading = stale || answer.revision !== revision;
  return { value: answer.value, error: loading ? undefined : answer.error, loading, stale };
}

function revisionOf(services: string): string {
  const { generation, revisions } = modelWorker.getState();
  return [generation, ...services.split(',').map((service) => revisions[service])].join();
}
