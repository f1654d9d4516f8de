import type {
  Balance,
  CollectionDefinition,
  CubeDefinition,
  CubeFormat,
  Diagnostic,
  DimensionDefinition,
  FieldType,
  Limits,
  Locate,
  ModelDefinition,
} from '#types';
import type { MemberName } from '../values/member.js';
import type { BoundRule } from './expression.js';

/** A valid model, with names resolved to indexes. Lists are in the model's order. */
export interface BoundModel {
  readonly definition: ModelDefinition;
  readonly locate: Locate;
  readonly limits: Limits;
  readonly warnings: readonly Diagnostic[];
  readonly dimensions: readonly BoundDimension[];
  readonly cubes: readonly BoundCube[];
  readonly collections: readonly BoundCollection[];
  /** The dimensions of each set, ascending. */
  readonly explicitSets: readonly (readonly number[])[];
  /** Every member that a rule names. One written `[$D:name]` is listed for each dimension that it is used with. */
  readonly memberReferences: readonly MemberMention[];
  readonly positionTests: readonly PositionTest[];
  /** A user function as an override in `home`; `null` if its rule is empty. The same object each time. */
  bindOverride(name: string, home: BoundCube): BoundRule | null;
  /** Why this function cannot be an override (it is unknown, needs arguments or reaches OPRID), or `null`. */
  overrideFault(name: string): string | null;
  /** A user function as a filter, with no home cube. The same object each time. */
  bindFilter(name: string): BoundRule;
  /** Any rule, with no home cube. A faulty one is `MODEL_INVALID`. */
  bindRule(text: string): BoundRule & Pick<BoundModel, 'warnings' | 'memberReferences' | 'positionTests'>;
}

export interface BoundDimension {
  readonly index: number;
  readonly name: string;
  readonly definition: DimensionDefinition;
  /** The type of the main-record or tree field that feeds it. */
  readonly fieldType: FieldType;
}

export interface BoundCube {
  readonly index: number;
  readonly name: string;
  readonly definition: CubeDefinition;
  /** Ascending, whatever order they were written in. */
  readonly dimensions: readonly number[];
  readonly format: CubeFormat;
  readonly memberOf: number | null;
  /** `null` for an input cube. */
  readonly rule: BoundRule | null;
  readonly virtual: boolean;
  /** A cube with `balances` is `sum` in its other dimensions. */
  readonly aggregate: 'sum' | 'none' | 'rule';
  readonly balances: ReadonlyMap<number, Balance>;
  /** Dimension to user function. */
  readonly overrides: ReadonlyMap<number, string>;
  /** The sets that it uses. */
  readonly explicitSets: readonly number[];
  /** The definition's `value`, converted: a number, a day number or text. */
  readonly firstValue: number | string | null;
}

export interface BoundCollection {
  readonly name: string;
  readonly definition: CollectionDefinition;
  /** As written. */
  readonly cubes: readonly number[];
  /** Ascending: those of its cubes and its own. */
  readonly dimensions: readonly number[];
  /** The sets that a cube with those dimensions would use. */
  readonly explicitSets: readonly number[];
  readonly main: RecordMapping | null;
  readonly aggregates: RecordMapping | null;
}

/** Which field of a record each dimension and each mapped cube has. */
export interface RecordMapping {
  readonly record: string;
  readonly dimensions: ReadonlyMap<number, string>;
  readonly cubes: ReadonlyMap<number, string>;
}

export interface MemberMention {
  readonly dimension: number;
  readonly member: MemberName;
  /** The warning to give if the member is missing once the data is loaded. */
  readonly ifMissing: Diagnostic;
}

/** A comparison of a dimension's current member with a number that is written out. */
export interface PositionTest {
  readonly dimension: number;
  readonly position: number;
  /** The warning to give if the number turns out to be a member's name. */
  readonly ifNamed: Diagnostic;
}
