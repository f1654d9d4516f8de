import { admin, type ResultOf } from '../../graphql/index.js';

export const USERS = admin(`query Users {
  users { name administrator oidc createdAt grants { instance access } }
  instances { id type }
}`);

export type User = ResultOf<typeof USERS>['users'][number];
