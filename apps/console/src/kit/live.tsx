import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { messageOf } from '../graphql/server-error.js';
import { Loaded, Notice } from './states.js';

/** Options for a query that follows the server. */
export const POLLED = { refetchInterval: 2000 };

/** `Loaded` for such a query: what is on screen must not pass for current once the reads fail. */
export function Live<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children(data: Data): ReactNode;
}): ReactNode {
  return (
    <>
      {query.isRefetchError && <Notice tone="warning">This may be out of date. {messageOf(query.error)}</Notice>}
      <Loaded query={query}>{children}</Loaded>
    </>
  );
}
