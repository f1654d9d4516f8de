import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { TadaDocumentNode } from 'gql.tada';
import { endpointOf } from './documents.js';
import { whenLoaded } from './loading.js';
import { request, textOf } from './request.js';

interface Options {
  enabled?: boolean;
  /** Milliseconds between reads. */
  refetchInterval?: number;
  meta?: Record<string, unknown>;
  /** The instance that the query needs loaded. It may have timed out since the page was opened. */
  loads?: string;
  /** Shows the answer to the last variables until that to the new ones has come. */
  keepPrevious?: boolean;
}

/** A cached query. It is read again when it is next shown, and after every `useAction`. */
export function useGraphql<Result, Variables>(
  document: TadaDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  { keepPrevious, loads, ...options }: Options = {},
): UseQueryResult<Result> {
  return useQuery({
    queryKey: [endpointOf(document), textOf(document), variables],
    queryFn({ signal }) {
      const read = (): Promise<Result> => request(document, variables, { signal });
      return loads ? whenLoaded(loads, read) : read();
    },
    placeholderData: keepPrevious ? keepPreviousData : undefined,
    ...options,
  });
}
