import { PartDefn } from './part-defn.js';
import { RuleDefn, ruleText, type RuleSource } from './rules/rule-defn.js';

export class UserFunctionDefn extends PartDefn<'function'> {
  /** A copy. */
  getRule(): RuleDefn {
    return new RuleDefn(this.part.rule, this.working.definition);
  }

  setRule(rule: RuleSource): this {
    this.set({ rule: ruleText(rule, this.working.definition) });
    if (this.working.definition.circular.warn) this.working.validate();
    return this;
  }
}
