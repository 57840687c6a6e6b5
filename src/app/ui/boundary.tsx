import { Bug } from 'lucide-react';
import { Component, Suspense, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { EmptyState, Loading } from './status.tsx';
import { messageOf } from './toast.ts';

interface BoundaryProps {
  /** What shows while lazy content loads: a spinner, unless given. */
  fallback?: ReactNode;
  children: ReactNode;
}

/** Keeps a fault, or the wait for lazy code, to one part of the window. */
export class Boundary extends Component<BoundaryProps, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    const { fallback = <Loading />, children } = this.props;
    if (this.state.fault === undefined) return <Suspense fallback={fallback}>{children}</Suspense>;
    const actions = (
      <>
        <Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>
        <Button onClick={() => location.reload()}>Reload</Button>
      </>
    );
    return (
      <EmptyState icon={Bug} title="This part of the app failed" actions={actions}>
        <p role="alert">{this.state.fault}</p>
        <p>Your saved work is not affected.</p>
      </EmptyState>
    );
  }
}
