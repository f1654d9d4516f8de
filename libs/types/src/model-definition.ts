/**
 * A model as plain data: what model.yaml says, with part names in upper case and defaults filled in.
 * Nothing here has been checked against anything else. Lists keep the order in which they were written.
 */
export interface ModelDefinition extends Part {
  circular: CircularSettings;
  dimensions: DimensionDefinition[];
  cubes: CubeDefinition[];
  functions: FunctionDefinition[];
  explicitSets: ExplicitSetDefinition[];
  collections: CollectionDefinition[];
  organizers: OrganizerDefinition[];
  records: RecordDefinition[];
  trees: TreeDefinition[];
}

export interface Part {
  name: string;
  description?: string;
  note?: string;
}

export interface CircularSettings {
  iterate: boolean;
  maxIterations: number;
  maxChange: number;
  warn: boolean;
}

export interface DimensionDefinition extends Part {
  total?: string;
  override?: string;
  members: string[];
  order: 'tree' | 'data' | 'name';
  tree?: TreeAttachment;
  access?: string;
  label?: string;
}

export interface TreeAttachment {
  name: string;
  setId?: string;
  effectiveDate?: string;
  root?: string;
  /** 0 means not set, here and in `discardLevel`. */
  detailsStartLevel: number;
  discardLevel: number;
  /** The record of member overrides and operations. */
  overrides?: string;
}

export type CubeFormat = 'number' | 'text' | 'date' | 'member';
export type Balance = 'first' | 'last' | 'average' | 'min' | 'max';

export interface CubeDefinition extends Part {
  dimensions: string[];
  format: CubeFormat;
  memberOf?: string;
  rule?: string;
  /** As typed. */
  value?: string;
  virtual: boolean;
  /** Dimension to user function. */
  overrides: Record<string, string>;
  /** Absent: `sum` for numbers and `none` for other formats. */
  aggregate?: 'sum' | 'none' | 'rule' | Record<string, Balance>;
  display?: string;
}

export interface FunctionDefinition extends Part {
  rule: string;
}

export interface ExplicitSetDefinition extends Part {
  dimensions: string[];
}

export interface OrganizerDefinition extends Part {
  cubes: string[];
  dimensions: string[];
  collections: string[];
  functions: string[];
  organizers: string[];
}

export type Sort = { by: 'name'; descending: boolean } | { by: 'keys'; keys: { cube: string; descending: boolean }[] };

export interface CollectionDefinition extends Part {
  cubes: string[];
  dimensions: string[];
  record?: string;
  intermediate: boolean;
  /** Part to field, for the parts that were listed; `null` leaves a cube unmapped. */
  fields: Record<string, string | null>;
  aggregateRecord?: string;
  aggregateFields: Record<string, string | null>;
  duplicates: 'error' | 'sum' | 'last';
  persist: Record<string, 'all' | 'root' | 'none'>;
  filters: Record<string, string>;
  sort: Record<string, Sort>;
}

export type FieldType = 'text' | 'number' | 'date';

export interface RecordDefinition extends Part {
  file?: string;
  sheet?: string;
  /** The first row is the header; an empty field is `''`. */
  rows?: string[][];
  source?: string;
  table?: string;
  query?: string;
  mode: 'readOnce' | 'readable' | 'writable' | 'readWrite';
  scenarioManaged: boolean;
  types: { field: string; type: FieldType }[];
  derive: { field: string; template: string }[];
  unpivot?: { from: string; to?: string; into: string; value: string };
  csv: CsvSettings;
}

export interface CsvSettings {
  delimiter?: string;
  encoding?: string;
  decimal?: '.' | ',';
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
}

export interface TreeDefinition extends Part {
  versions: TreeVersion[];
}

export interface TreeVersion {
  setId?: string;
  effectiveDate?: string;
  shape: TreeShape;
}

export type TreeShape =
  | { form: 'nodes'; root: TreeNode }
  | { form: 'levels'; record: string; root: string; levels: string[] }
  | { form: 'links'; record: string; parent: string; child: string };

export interface TreeNode {
  kind: 'node';
  name: string;
  children: TreeItem[];
}

export type TreeItem = TreeNode | { kind: 'detail'; name: string } | { kind: 'range'; from: string; to: string };
