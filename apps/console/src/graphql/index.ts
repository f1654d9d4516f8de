export type { ResultOf, VariablesOf } from 'gql.tada';
export { admin, api, type Address, type CellRef, type Value } from './documents.js';
export { downloadFile, saveFile, stageFile } from './files.js';
export { loadInstance, useLoadingRule, whenLoaded } from './loading.js';
export { request } from './request.js';
export { hasCode, messageOf, ServerError, type Problem } from './server-error.js';
export { useAction } from './use-action.js';
export { useGraphql } from './use-graphql.js';
export { useSubscription } from './use-subscription.js';
