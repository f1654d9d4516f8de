import { createRequire } from 'node:module';
import { folderFiles, writeCapture, writeReports, zipFolder } from '#folder';
import type { InstanceReply, InstanceRequest } from '#store';
import { CubewrightError } from '#types';
import type { LoadedInstance } from './loaded-instance.js';
import type { ThreadCall } from './protocol.js';
import type { CallReport } from './run-call.js';

type MadeFile = InstanceReply<'download'>;
type Content = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array>;

export async function stageDownload(
  instance: LoadedInstance,
  call: ThreadCall,
  { progress }: CallReport,
): Promise<MadeFile> {
  const { format, ...request } = call.request as InstanceRequest<'download'>;
  if (format !== 'csv' && format !== 'xlsx') throw new CubewrightError('INVALID_ARGUMENT', 'A download is csv or xlsx');
  const report = instance.hosted.download(call.caller, request);
  progress('writing', 0.1);
  const content = writeReports([report], format, (text) => instance.warn('DOWNLOAD', text));
  return stage(instance, call, `${instance.id}_${report.name}.${format}`, content);
}

export async function exportCapture(instance: LoadedInstance, call: ThreadCall): Promise<MadeFile> {
  const { version: productVersion } = createRequire(import.meta.url)('cubewright/package.json') as { version: string };
  const { name, bytes } = writeCapture({
    ...(await folderOf(instance, call)),
    instance: instance.id,
    type: instance.session.definition.type,
    productVersion,
    digests: instance.hosted.digests(),
  });
  return stage(instance, call, name, [bytes]);
}

export async function exportFolder(instance: LoadedInstance, call: ThreadCall): Promise<MadeFile> {
  return stage(instance, call, `${instance.id}.zip`, [zipFolder(folderFiles(await folderOf(instance, call)))]);
}

/** The snapshot holds what is hidden from the caller too, so it is nobody's file. */
export async function snapshotForSweep(instance: LoadedInstance, call: ThreadCall): Promise<{ file: string }> {
  const { id, session, hosted } = instance;
  hosted.prepareSweep(call.caller, call.request as InstanceRequest<'snapshotForSweep'>);
  const content = await folderOf(instance, { ...call, caller: { user: '', administrator: true } });
  const { type } = session.definition;
  const { name, bytes } = writeCapture({ ...content, instance: id, type, productVersion: 'sweep', digests: [] });
  return { file: (await session.files.write({ name, owner: '', instance: id }, [bytes])).id };
}

async function folderOf(
  { session, hosted }: LoadedInstance,
  { caller }: ThreadCall,
): Promise<Parameters<typeof folderFiles>[0]> {
  if (!caller.administrator)
    throw new CubewrightError('FORBIDDEN', 'Only an administrator may export a whole instance');
  const { text: modelText, attachments } = session.definition;
  return { modelText, model: hosted.model, tables: await session.readTables(), state: hosted.snapshot(), attachments };
}

async function stage(
  { id: instance, session }: LoadedInstance,
  { id, caller }: ThreadCall,
  name: string,
  content: Content,
): Promise<MadeFile> {
  await session.files.write({ id, name, owner: caller.user, instance }, content);
  return { file: id, name };
}
