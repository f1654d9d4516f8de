import { readUpload, type Upload } from '#folder';
import type { InstanceRequest } from '#store';
import { CubewrightError, type UploadCheck } from '#types';
import type { LoadedInstance } from './loaded-instance.js';
import type { ThreadCall } from './protocol.js';

export async function readStagedUpload(
  { hosted, session }: LoadedInstance,
  { caller, request }: ThreadCall,
  onRead?: (name: string) => void,
): Promise<Upload> {
  const { file, collection } = request as InstanceRequest<'upload'>;
  const fields = hosted.uploadFields(caller, collection);
  const { name } = await session.files.get(file, caller.administrator ? undefined : caller.user);
  onRead?.(name);
  const bytes = await session.files.readWhole(file);
  return readUpload(hosted.model, fields, { name, bytes }).catch((error: unknown) => {
    if (!(error instanceof CubewrightError)) throw error;
    const diagnostics = error.diagnostics.map((diagnostic) => ({ ...diagnostic, isUploaded: true }));
    throw new CubewrightError(error.code, error.message, diagnostics);
  });
}

export async function checkStagedUpload(instance: LoadedInstance, call: ThreadCall): Promise<UploadCheck> {
  const { collection } = call.request as InstanceRequest<'checkUpload'>;
  try {
    const { table, messages } = await readStagedUpload(instance, call);
    return {
      ...instance.hosted.checkUpload(call.caller, collection, table),
      warnings: messages.map(({ code, text }) => ({ code, text })),
    };
  } catch (error) {
    if (!(error instanceof CubewrightError) || error.diagnostics.length === 0) throw error;
    return { cells: 0, sample: [], problems: error.diagnostics, warnings: [] };
  }
}
