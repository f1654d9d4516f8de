/** A place in a file. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
  /** The text of that line, to show above a caret. */
  excerpt?: string;
}

/** One problem in a model or in its data. */
export interface Diagnostic extends Place {
  message: string;
  /** The cube, function, record or other part at fault; `null` for the model as a whole. */
  part: string | null;
  severity: 'error' | 'warning';
  /** The likely cure, such as `did you mean PRICE?`. */
  suggestion?: string;
  /** @internal It is in a file that the caller has uploaded, and so tells of nothing that is hidden from them. */
  isUploaded?: boolean;
}

/** @internal Keys as model.yaml spells them, with part names in upper case: `['cubes', 'SALES', 'dimensions', 1]`. */
export type DefinitionPath = readonly (string | number)[];

/**
 * Finds where a setting was written, or else the nearest setting that holds it. `offset` counts UTF-16 units into the
 * text at that path, such as a rule.
 * @internal
 */
export type Locate = (path: DefinitionPath, offset?: number) => Place;
