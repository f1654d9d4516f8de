import { CubewrightError, type InstanceAttachment, type InstanceState, type Message } from '#types';
import { findInstance, holdType, holdUnloaded, registerInstance } from '../instances/life-cycle.js';
import { restartJournal } from '../journal/journal.js';
import { privateSpace } from '../records/table-shape.js';
import type { Queryable } from '../sql.js';
import { pushRecord, type PushedRecord } from './push-record.js';
import { newestVersion, saveVersion, type NewVersion } from './save-version.js';
import { typeSpaces } from './type-spaces.js';

// Each function here runs in the caller's transaction.

/** A valid model with its rows, and what its folder or capture holds for an instance. */
export interface PushedType extends NewVersion {
  records: readonly PushedRecord[];
  states: readonly InstanceState[];
  attachments: readonly InstanceAttachment[];
}

export interface PushOptions {
  /** Is created if it does not exist. */
  instance: string | null;
  /** Replaces edited rows, and all that `instance` holds beyond its records. The instance must not be loaded. */
  overwrite: boolean;
}

export interface PushResult {
  type: string;
  version: number;
  messages: Message[];
}

export async function pushType(
  client: Queryable,
  pushed: PushedType,
  { instance, overwrite }: PushOptions,
): Promise<PushResult> {
  const { type, user } = pushed;
  const version = await saveVersion(client, pushed);
  const known = instance === null ? undefined : await findInstance(client, instance);
  if (known && (known.type !== type || known.privateRecords)) {
    const what = known.privateRecords ? 'an imported capture' : `of type ${known.type}, not ${type}`;
    throw new CubewrightError('ALREADY_EXISTS', `Instance ${instance} is ${what}; choose another ID`);
  }
  const messages: Message[] = [];
  if (instance !== null) {
    if (!known) await registerInstance(client, { id: instance, type, user });
    else if (overwrite) await holdUnloaded(client, instance);
    if (!known || overwrite) await setState(client, instance, pushed, 'push');
  }
  if (pushed.states.length > 0 && (instance === null || (known && !overwrite))) {
    const text =
      "The folder's state/ was not used: it goes only to an instance that is new, or pushed with --overwrite";
    messages.push({ code: 'STATE_IGNORED', severity: 'warning', text });
  }

  const [shared] = await typeSpaces(client, type);
  const push = { ...shared, instance, overwrite, warn: (message: Message): void => void messages.push(message) };
  for (const record of pushed.records) await pushRecord(client, record, push);
  return { type, version, messages };
}

/** Makes an instance with its own copy of the rows. A type that exists is used if it is the same, and never changed. */
export async function importType(client: Queryable, pushed: PushedType, id: string): Promise<void> {
  const { type, text, user } = pushed;
  await holdType(client, type);
  const stored = await newestVersion(client, type);
  if (stored && stored.text !== text) {
    const message = `There is a type ${type} with a different definition; import the capture under a new type name`;
    throw new CubewrightError('ALREADY_EXISTS', message);
  }
  const records = pushed.records.map(({ layout, table }) =>
    layout.source === undefined ? { layout, table } : { layout },
  );
  if (!stored) await pushType(client, { ...pushed, records, states: [] }, { instance: null, overwrite: false });
  await registerInstance(client, { id, type, user, privateRecords: true });
  await setState(client, id, pushed, 'importCapture');
  const push = { space: privateSpace(id), stored: [], instances: [], loaded: [], instance: null, overwrite: true };
  for (const { layout, table } of pushed.records) {
    const own = { ...layout, scenarioManaged: false, source: undefined, table: undefined, query: undefined };
    if (table) await pushRecord(client, { layout: own, table }, { ...push, warn: () => undefined });
  }
}

async function setState(
  client: Queryable,
  id: string,
  { states, attachments, user }: PushedType,
  kind: string,
): Promise<void> {
  const trees = Object.fromEntries(attachments.map(({ dimension, tree }) => [dimension, tree]));
  await client.query('UPDATE cubewright.instance SET attachments = $2 WHERE id = $1', [id, JSON.stringify(trees)]);
  await restartJournal(client, id, states, { user, kind });
}
