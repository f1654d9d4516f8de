/** What a model may ask for. Passing one is refused with a message that names it. */
export interface Limits {
  /** Characters in one rule. */
  ruleLength: number;
  /** Levels of brackets and calls in one rule. */
  ruleNesting: number;
  /** Bytes in model.yaml. */
  modelBytes: number;
  /** Bytes in one data file, also once unzipped. */
  dataFileBytes: number;
  /** Cells that one instance stores. */
  storedCells: number;
  /** FOR and WHILE passes in one cell; beyond them it holds `#LIMIT`. */
  loopPasses: number;
  /** Nested user function calls in one cell; beyond them it holds `#LIMIT`. */
  callDepth: number;
  /** Seconds that a load may calculate for. If it is given, it also bounds each call of the plan. */
  operationSeconds: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  ruleLength: 256 * 1024,
  ruleNesting: 200,
  modelBytes: 20 * 1024 * 1024,
  dataFileBytes: 2 * 1024 * 1024 * 1024,
  storedCells: 500_000_000,
  loopPasses: 10_000_000,
  callDepth: 256,
  operationSeconds: 600,
};
