export { parseRule } from './parse-rule.js';
export { placeInText } from './place-in-text.js';
export { isWrittenAsCondition } from './precedence.js';
export { printRule, printSyntax } from './print-rule.js';
export { RuleLimitError, RuleSyntaxError } from './rule-syntax-error.js';
export type * from './syntax-tree.js';
export { namesInRule, tokensInRule } from './names-in-rule.js';
