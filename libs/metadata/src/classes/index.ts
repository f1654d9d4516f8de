export { AnalyticModelDefn } from './analytic-model-defn.js';
export { AnalyticTypeDefn, type TreeDefn } from './analytic-type-defn.js';
export { CubeCollectionDefn } from './cube-collection-defn.js';
export { CubeDefn } from './cube-defn.js';
export { DimensionDefn } from './dimension-defn.js';
export { ExplicitDimensionSet } from './explicit-dimension-set.js';
export type { ModelStorage, SavedModel, SaveRequest } from './model-storage.js';
export { OrganizerDefn } from './organizer-defn.js';
export type { PartSettings } from './part-defn.js';
export { RecordDefn } from './record-defn.js';
export { RuleDefn, type RuleSource } from './rules/rule-defn.js';
export {
  Assignment,
  Comparison,
  Constant,
  Cube,
  ExpressionBlock,
  FunctionCall,
  MemberReference,
  // Within the workspace, `Operation` is the meaning of a built-in.
  Operation as OperationExpression,
  RuleExpression,
  Variable,
} from './rules/rule-expressions.js';
export type { RuleNode } from './rules/rule-node.js';
export { UserFunctionDefn } from './user-function-defn.js';
