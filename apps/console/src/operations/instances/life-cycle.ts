import { admin, api, downloadFile, request, whenLoaded } from '../../graphql/index.js';
import { deletion, type Command } from '../use-commands.js';

const UNLOAD = admin(`mutation UnloadInstance($id: ID!) { unloadInstance(id: $id) { id } }`);
const TERMINATE = admin(`mutation TerminateInstance($id: ID!) { terminateInstance(id: $id) { id } }`);
const RELOAD = admin(`mutation ReloadInstance($id: ID!) { reloadInstance(id: $id) { id } }`);
const EXPORT = admin(`mutation ExportCapture($id: ID!) { exportCapture(instance: $id) { url } }`);
const RECALCULATE = api(`mutation RecalculateInstance($id: ID!) { recalculate(instance: $id) { id } }`);
const DELETE = api(`mutation DeleteInstance($id: ID!) { deleteInstance(id: $id, unload: true) }`);

export const unload = (id: string): Command => ({ run: () => request(UNLOAD, { id }), done: `Unloaded ${id}` });

export const reload = (id: string): Command => ({ run: () => request(RELOAD, { id }), done: `Reloaded ${id}` });

export const recalculate = (id: string): Command => ({
  run: () => request(RECALCULATE, { id }),
  done: `Recalculated ${id}`,
});

export const terminate = (id: string): Command => ({
  ask: {
    title: `Terminate ${id}?`,
    description: 'Its running and queued operations fail at once. What has been saved is kept.',
    action: 'Terminate',
  },
  run: () => request(TERMINATE, { id }),
  done: `Terminated ${id}`,
});

export const remove = (id: string): Command =>
  deletion(id, 'Its own rows, entries and grants are deleted with it. This cannot be undone.', () =>
    request(DELETE, { id }),
  );

export const exportCapture = (id: string): Command => ({
  run: async () => downloadFile((await whenLoaded(id, () => request(EXPORT, { id }))).exportCapture.url),
  done: `Exported a capture of ${id}`,
});
