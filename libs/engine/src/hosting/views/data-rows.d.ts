import type { CellValue, DataPage, DataRequest, DownloadRequest, FieldType, HostedLimits } from '#types';
import type { NetChanges } from '../net-changes.js';
import type { Scope } from '../scope.js';
/** Rows for a file, as the writers of reports take them. */
export interface Download {
  name: string;
  columns: {
    name: string;
    type: FieldType;
    holds: 'members' | 'values';
    display?: string;
  }[];
  rows: Iterable<CellValue[]>;
}
export declare function readData(
  scope: Scope,
  request: DataRequest,
  limits: HostedLimits,
  netChanges: NetChanges,
): DataPage;
export declare function downloadRows(scope: Scope, request: DownloadRequest, limits: HostedLimits): Download;
