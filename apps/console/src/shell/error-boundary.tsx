import { Component, type ReactNode } from 'react';
import { ErrorState } from '../kit/index.js';

/** Also catches a page whose code cannot be fetched, as happens after an upgrade of the server. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? <ErrorState error={error} onRetry={() => location.reload()} /> : this.props.children;
  }
}
