import { createContext, use } from 'react';
import { api, type ResultOf } from '../graphql/index.js';

export const VIEWER = api(`query Viewer { viewer { name administrator oidc } }`);

export type Viewer = ResultOf<typeof VIEWER>['viewer'];

export const ViewerContext = createContext<Viewer | null>(null);

/** The user who is signed in. */
export function useViewer(): Viewer {
  return use(ViewerContext)!;
}
