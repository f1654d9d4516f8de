import { QueryClient } from '@tanstack/react-query';
import { hasCode } from './server-error.js';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // The server may be on this machine, where the browser's idea of being offline does not matter.
      networkMode: 'always',
      refetchOnWindowFocus: false,
      retry: (failures, error) => failures < 2 && hasCode(error, 'UNREACHABLE', 'SERVER_LOST'),
    },
    mutations: { networkMode: 'always' },
  },
});
