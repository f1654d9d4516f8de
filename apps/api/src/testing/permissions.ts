// What every field and route asks of its caller, written down apart from the code. The security walk holds the server
// to this, and fails for a field or a route that is not here.

export type Need = 'anyone' | 'user' | 'READ' | 'WRITE' | 'administrator';

function needing(need: Need, names: string): Record<string, Need> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, need]));
}

export const FIELDS = {
  api: {
    ...needing('anyone', 'login'),
    ...needing(
      'user',
      `viewer logout changePassword types instances operation operationChanged cancelOperation batchJob batchJobs sweep
       sweeps`,
    ),
    ...needing(
      'READ',
      `instance instanceChanged loadInstance collections members cells cellProperties getData grid download
       gridDefinitions gridView layout saveLayout explain compare history`,
    ),
    ...needing(
      'WRITE',
      `setData upload checkUpload recalculate calculateCube addMember renameMember removeMember unloadInstance submitBatchJob
       spread goalSeek undo discardUnsaved submitSweep`,
    ),
    ...needing(
      'administrator',
      `createInstance copyInstance deleteInstance discardEntries takeMessages operations evaluate profile tree
       attachTree detachTree saveGridDefinition deleteGridDefinition schedules saveSchedule deleteSchedule`,
    ),
  },
  admin: needing(
    'administrator',
    `instance instances loadInstance unloadInstance reloadInstance terminateInstance servers operation operations
     operationChanged cancelOperation users createUser createOidcUser setPassword setAdministrator deleteUser grant
     tokens createToken revokeToken logs logFence instanceFences setLogFence exportCapture importCapture pushFolder pullFolder
     definition definitionVersions loadedDefinition relatedCubes deleteType tree loadedTree attachTree detachTree connections
     draft editDefinition restoreDefinition compareDefinitions partUses
     saveConnection deleteConnection convertBam`,
  ),
};

/** The fields that give a department's name or number to one who may see it. */
export const SHOW_DATA = ['members', 'getData', 'grid', 'download', 'compare', 'history', 'gridView'];

/** `walked` is GraphQL itself; `pages` serves only the files of a build. */
export const ROUTES: Record<'api' | 'admin', Record<string, Need | 'walked' | 'pages'>> = {
  api: {
    'GET /{*page}': 'pages',
    'POST /graphql': 'walked',
    'ALL /graphql': 'walked',
    'POST /files': 'WRITE',
    'GET /files/:id': 'READ',
    'GET /health': 'anyone',
    'GET /metrics': 'administrator',
    'GET /admin/metrics': 'administrator',
  },
  admin: {
    'POST /admin/graphql': 'walked',
    'ALL /admin/graphql': 'walked',
    'GET /health': 'anyone',
    'GET /admin/health': 'anyone',
    'GET /metrics': 'administrator',
    'GET /admin/metrics': 'administrator',
  },
};

/** Those that Nest adds, such as its handlers of unknown paths and of errors. */
const NEST = Array<string>(4).fill('<anonymous>');

/** What runs outside the guard, in order. Each passes a request on, or serves the files of a build. */
export const MIDDLEWARE = {
  api: ['plainHeaders', 'adminForwarder', 'serveStatic', 'serveStatic', ...NEST],
  admin: ['plainHeaders', ...NEST],
};
