import { api, request } from '../../graphql/index.js';
import { withDrill } from './change-view.js';
import type { View } from './view.js';

const FIND = api(`query FindMember($instance: ID!, $collection: String!, $dimension: String!, $search: String!) {
  members(instance: $instance, collection: $collection, dimension: $dimension, search: $search, filter: "") { key }
}`);

/**
 * A view can outlive a member that it is sliced or drilled at, or come from a user who sees more. Gives the view without
 * such members, or the same view if it has none.
 */
export async function withoutLostMembers(instance: string, collection: string, view: View): Promise<View> {
  const isLost = async (dimension: string, key: string): Promise<boolean> => {
    const { members } = await request(FIND, { instance, collection, dimension, search: key.replace(/^NODE\./, '') });
    return !members.some((member) => member.key === key);
  };
  let mended = view;
  for (const [dimension, key] of Object.entries(view.slice)) {
    const { [dimension]: _lost, ...slice } = mended.slice;
    if (await isLost(dimension, key)) mended = { ...mended, slice };
  }
  for (const [dimension, { drill }] of Object.entries(view.dimensions))
    if (drill !== undefined && (await isLost(dimension, drill))) mended = withDrill(mended, dimension, undefined);
  return mended;
}
