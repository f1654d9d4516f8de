/** A BAM model under its own names, whatever file it came from. The conversion knows nothing else of the input. */
export interface BamDocument {
  name?: string;
  notes?: string;
  circular: BamCircular;
  /** In document order; a nested organizer follows the one that holds it. */
  parts: BamPart[];
}

export interface BamCircular {
  resolve?: boolean;
  maxIterations?: number;
  maxChange?: number;
  warn?: 'always' | 'never' | 'ifNoIteration';
}

/** Each kind of part, with the words for it. */
export const PART_KINDS = {
  dimension: 'dimension',
  dataCube: 'data cube',
  userFunction: 'user function',
  expressionModifier: 'expression modifier',
  tableView: 'table view',
  importMap: 'import map',
  organizer: 'organizer',
  optionList: 'option list',
  timeline: 'timeline',
  role: 'role',
  chartView: 'chart view',
  prefixModifier: 'prefix modifier',
  style: 'style',
} as const;

export type PartKind = keyof typeof PART_KINDS;

export interface BamPart {
  kind: PartKind;
  name: string;
  notes?: string;
  rule?: string;
  format?: string;
  virtual?: boolean;
  totalMember?: string;
  /** An option list's options, or a dimension's members. */
  items: string[];
  references: BamReference[];
  /** Settings that an analytic model has no place for. */
  dropped: Map<string, string>;
}

export interface BamReference {
  /** A `PartKind`, unless the document is at fault. */
  kind: string;
  name: string;
  /** A user function, on a dimension of a table view. */
  filter?: string;
}

export function isPartKind(kind: string): kind is PartKind {
  return Object.hasOwn(PART_KINDS, kind);
}
