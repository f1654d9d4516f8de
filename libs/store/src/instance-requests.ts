import type {
  DownloadRequest,
  HistoryPage,
  HistoryRequest,
  HostedOperations,
  HostedRequest,
  SweepRequest,
  TreeAttachment,
  UploadCheck,
} from '#types';

type SetData = HostedRequest<'setData'>;

/** A staged file that an operation has made, for its caller. Its ID is that of the operation. */
interface MadeFile {
  file: string;
  name: string;
}

/** Every operation on a loaded instance: its request and its reply, both plain JSON. */
export interface InstanceRequests extends Omit<HostedOperations, 'setData'> {
  /** With `recalculate`, the entries and the recalculation are one commit. */
  setData: { request: SetData & { recalculate?: boolean | null }; reply: null };
  /** Takes in outside changes, calculates, and writes the writable records. */
  recalculate: { request: object; reply: null };
  /** The version of the definition that it was loaded with. */
  loadedVersion: { request: object; reply: number };
  /** The trees that it was loaded with, by dimension. */
  loadedTrees: { request: object; reply: Record<string, TreeAttachment | null> };
  /** Enters the cells of a staged CSV or xlsx file, which must be the caller's own unless that is an administrator. */
  upload: {
    request: { file: string; collection: string; createMembers?: boolean | null; recalculate?: boolean | null };
    reply: { cells: number };
  };
  checkUpload: { request: { file: string; collection: string }; reply: UploadCheck };
  download: { request: DownloadRequest & { format: 'csv' | 'xlsx' }; reply: MadeFile };
  history: { request: HistoryRequest; reply: HistoryPage };
  undo: { request: { revision: number; force?: boolean | null }; reply: { undoes: number } };
  discardUnsaved: { request: { cubes?: readonly string[] | null }; reply: { cells: number } };
  /** Checks a sweep, and stages a snapshot of the instance that no user owns. */
  snapshotForSweep: { request: SweepRequest; reply: { file: string } };
  /** These two are for administrators. */
  exportCapture: { request: object; reply: MadeFile };
  /** A zip of the model folder, with the instance's rows and state. */
  exportFolder: { request: object; reply: MadeFile };
}

export type InstanceRequestKind = keyof InstanceRequests;
export type InstanceRequest<Kind extends InstanceRequestKind> = InstanceRequests[Kind]['request'];
export type InstanceReply<Kind extends InstanceRequestKind> = InstanceRequests[Kind]['reply'];
