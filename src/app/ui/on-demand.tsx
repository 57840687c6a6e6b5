import { useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { Loading } from './status.tsx';

/**
 * Like React's `lazy`, for what fills a pane. That shows its fallback for 300 ms at least, however soon the code has
 * come; this shows the component at once.
 */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let loaded: ComponentType<Props> | undefined;

  return function OnDemand(props: Props): ReactNode {
    const [state, setState] = useState<{ Content?: ComponentType<Props>; fault?: Error }>({ Content: loaded });
    useEffect(() => {
      if (state.Content) return;
      load().then(
        (module) => setState({ Content: (loaded = module.default) }),
        (fault: Error) => setState({ fault }),
      );
    }, [state.Content]);

    if (state.fault) throw state.fault;
    return state.Content ? <state.Content {...props} /> : <Loading />;
  };
}
