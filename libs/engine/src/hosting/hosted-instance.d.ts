import { type BoundModel } from '#metadata';
import {
  type Caller,
  type CubeDigest,
  type DownloadRequest,
  type HostedLimits,
  type HostedMessage,
  type HostedOperation,
  type HostedReply,
  type HostedRequest,
  type InstanceChanges,
  type InstanceState,
  type RecordTable,
} from '#types';
import { type LoadOptions } from '../instance/load-instance.js';
import { type UploadFields } from './entries.js';
import { type Download } from './views/data-rows.js';
export interface HostOptions extends LoadOptions {
  limits?: Partial<HostedLimits>;
}
/** Loads an instance for many callers. Records that are only written are not read. */
export declare function hostInstance(
  model: BoundModel,
  records: ReadonlyMap<string, RecordTable>,
  options?: HostOptions,
): HostedInstance;
/**
 * An instance as a server holds it. Every write is calculated at once, so that a read changes nothing, and an entry that
 * the model cannot take is known before it is committed.
 */
export declare class HostedInstance {
  readonly model: BoundModel;
  /** A write failed half-way. The memory is then no longer what is committed, and the instance must be loaded again. */
  spoiled: boolean;
  private readonly limits;
  private readonly engine;
  private readonly plan;
  private readonly messages;
  private readonly keeper;
  private readonly netChanges;
  private readonly hidesMembers;
  private entered;
  private messagesTaken;
  constructor(model: BoundModel, records: ReadonlyMap<string, RecordTable>, options: HostOptions);
  run<Name extends HostedOperation>(name: Name, caller: Caller, request: HostedRequest<Name>): HostedReply<Name>;
  uploadFields(caller: Caller, collection: string): UploadFields;
  /** Enters the rows of a file as one `setData`, and returns how many cells they had. */
  upload(
    caller: Caller,
    request: {
      collection: string;
      createMembers?: boolean | null;
    },
    table: RecordTable,
  ): number;
  /** Its rows must be read before the instance next changes. */
  download(caller: Caller, request: DownloadRequest): Download;
  /** Takes in the present rows of readable records that have changed outside, and saves what is calculated. */
  recalculate(tables?: ReadonlyMap<string, RecordTable>): void;
  /** What has to be committed since the last call. */
  takeChanges(): InstanceChanges;
  /** The whole state, for the records as all changes so far leave them. */
  snapshot(): InstanceState;
  /** The messages that have not been taken yet. */
  takeMessages(): HostedMessage[];
  digests(): CubeDigest[];
  /** How the cells differ from those of the instance that gave the digests. */
  differences(digests: readonly CubeDigest[]): string[];
  private readonly handlers;
  private serve;
  private requireSound;
  private limited;
  /** Runs the part of a write that cannot be taken back, and calculates. */
  private change;
  private enter;
  private editableDimension;
  private editMember;
}
