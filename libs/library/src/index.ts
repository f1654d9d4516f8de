export { openFolder, type OpenOptions, type Progress } from '#folder';
export {
  CubewrightError,
  type Address,
  type CellProperties,
  type CellValue,
  type Diagnostic,
  type ErrorCode,
  type ErrorValue,
  type Limits,
  type MemberListing,
  type Message,
  type Plan,
  type RefusalCode,
  type Row,
  type RowOptions,
} from '#types';
