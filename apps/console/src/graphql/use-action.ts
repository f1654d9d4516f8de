import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { toast } from '../kit/toasts.js';
import { queryClient } from './query-client.js';
import { messageOf } from './server-error.js';

interface Options {
  /** A toast for success. */
  done?: string;
  /** The caller shows `error` itself, in place of a toast. */
  quiet?: boolean;
}

/** Something that the user sets off and that changes the server. Every query on the page is then read again. */
export function useAction<Input = void, Result = unknown>(
  run: (input: Input) => Promise<Result>,
  { done, quiet }: Options = {},
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: run,
    onSuccess: () => void (done && toast(done)),
    onError: (error) => void (quiet || toast(messageOf(error), 'error')),
    onSettled: () => void queryClient.invalidateQueries(),
  });
}
