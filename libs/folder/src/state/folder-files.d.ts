import { type BoundModel } from '#metadata';
import { type InstanceAttachment, type InstanceState, type RecordTable } from '#types';
export interface FolderContent {
  /** The model.yaml that the model came from. */
  modelText: string;
  /** With the attachments applied. */
  model: BoundModel;
  tables: ReadonlyMap<string, RecordTable>;
  state?: InstanceState | readonly InstanceState[] | null;
  attachments?: readonly InstanceAttachment[];
}
export declare const dataFileOf: (record: string) => string;
/** The files of a model folder that loses nothing, by path. Each record becomes a plain CSV file of the fields that are read. */
export declare function folderFiles({
  modelText,
  model,
  tables,
  state,
  attachments,
}: FolderContent): Map<string, Uint8Array>;
