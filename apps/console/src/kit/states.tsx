import type { UseQueryResult } from '@tanstack/react-query';
import { CircleAlert, CircleCheck, Inbox, Info, LoaderCircle, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { messageOf, ServerError } from '../graphql/server-error.js';
import type { Tone } from './badge.js';
import { Button } from './button.js';

const ICONS = { neutral: Info, accent: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

export function Loading({ label = 'Loading…' }: { label?: string }): ReactNode {
  return (
    <div className="state state-loading" role="status">
      <LoaderCircle className="spin" aria-hidden />
      <p className="muted">{label}</p>
    </div>
  );
}

interface EmptyProps {
  title: string;
  icon?: LucideIcon;
  /** What to do about it. */
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ title, icon: Icon = Inbox, children, action }: EmptyProps): ReactNode {
  return (
    <div className="state">
      <Icon aria-hidden />
      <h2>{title}</h2>
      {children && <p className="muted">{children}</p>}
      {action}
    </div>
  );
}

export function ErrorState({
  error,
  onRetry,
  action,
}: {
  error: unknown;
  onRetry?(): void;
  action?: ReactNode;
}): ReactNode {
  return (
    <div className="state">
      <h2>This could not be shown</h2>
      <ErrorNotice error={error} />
      <div className="row">
        {onRetry && <Button onClick={onRetry}>Try again</Button>}
        {action}
      </div>
    </div>
  );
}

export function Notice({ tone = 'accent', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice tone-${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
    </div>
  );
}

/** An error with its diagnostics, or nothing if there is none. */
export function ErrorNotice({ error }: { error: unknown }): ReactNode {
  if (!error) return null;
  const diagnostics = error instanceof ServerError ? error.diagnostics : [];
  return (
    <Notice tone="danger">
      {diagnostics.length === 0 ? (
        messageOf(error)
      ) : (
        <ul tabIndex={0} aria-label="Problems">
          {diagnostics.map(({ file, line, message, suggestion }, i) => (
            <li key={i}>
              <strong>{line > 0 ? `${file}, line ${line}` : file}:</strong> {message} {suggestion && `(${suggestion})`}
            </li>
          ))}
        </ul>
      )}
    </Notice>
  );
}

/** The loading and error states of a query. Data that has come stays while it is read again. */
export function Loaded<Data>({
  query,
  label,
  children,
}: {
  query: Pick<UseQueryResult<Data>, 'data' | 'error' | 'isError'> & { refetch(): unknown };
  /** What is being waited for. */
  label?: string;
  children(data: Data): ReactNode;
}): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.isError ? (
    <ErrorState error={query.error} onRetry={() => void query.refetch()} />
  ) : (
    <Loading label={label} />
  );
}
