import { BAD_VALUE } from '../values/value.js';
import { bindBody, NO_ARGUMENTS, type Arguments } from './bind-body.js';
import type { MemberMention, PositionTest } from './bound-model.js';
import type { Catalog } from './catalog.js';
import type { BoundRule } from './expression.js';
import { constant } from './forms.js';
import { Frame } from './frame.js';
import type { CubeOutline, Operand, Pin } from './operand.js';
import type { RuleReport } from './rule-report.js';
import { Scope } from './scope.js';
import type { UserFunction } from './user-function.js';

/** Recursion that shuffles its dimensions or cubes needs a copy for each order of them, which grows as a factorial. */
const MOST_COPIES = 5000;

/**
 * Binds whole rules, and keeps one copy of each called function for each way of calling it. A copy's body is bound
 * after the rule that calls it, from a queue, so neither recursion nor a long line of calls deepens the stack.
 */
export class Linker {
  readonly mentions: MemberMention[] = [];
  readonly positionTests: PositionTest[] = [];
  private readonly mentioned: Set<string> = new Set();
  private readonly copies: Map<string, BoundRule> = new Map();
  private readonly unbound: (() => void)[] = [];
  /** The copies made for the rule being bound. */
  private readonly fresh: Map<UserFunction, string[]> = new Map();

  constructor(readonly catalog: Catalog) {}

  /** Binds the rule of `scope`, whose frame must be new, with all that it calls. */
  link(source: Pick<UserFunction, 'parameters' | 'body'>, scope: Scope, asCondition: boolean = false): BoundRule {
    const body = bindBody(source, NO_ARGUMENTS, scope, asCondition);
    for (let bind = this.unbound.pop(); bind; bind = this.unbound.pop()) bind();
    // Copies that were cut short by a limit must not serve another rule.
    if (scope.frame.report.limited) for (const key of [...this.fresh.values()].flat()) this.copies.delete(key);
    this.fresh.clear();
    return { body, slotCount: scope.frame.slotCount };
  }

  /** The copy of a function for these arguments. Its body is there once `link` returns. */
  specialize(callee: UserFunction, given: Arguments, home: CubeOutline | null, report: RuleReport): BoundRule {
    const key = JSON.stringify([callee.name, home?.index, given.dimensions, given.operands.map(shapeOf)]);
    const known = this.copies.get(key);
    if (known) return known;

    const rule: BoundRule = { body: constant(BAD_VALUE), slotCount: 0 };
    const siblings = this.fresh.get(callee) ?? [];
    if (siblings.length >= MOST_COPIES) {
      report.limit(
        0,
        `${callee.name} is called with more than ${MOST_COPIES} combinations of dimensions, cubes and members`,
      );
      return rule;
    }
    siblings.push(key);
    this.fresh.set(callee, siblings);
    this.copies.set(key, rule);
    this.unbound.push(() => {
      const frame = new Frame(this, home, report, true);
      rule.body = bindBody(callee, given, new Scope(frame, callee.report, false, 0));
      rule.slotCount = frame.slotCount;
    });
    return rule;
  }

  /** Notes that a rule names a member, once for each rule. */
  mention({ dimension, member }: Pin, report: RuleReport, offset: number): void {
    const key = `${report.path[1]} ${dimension} ${member.prefix} ${member.name}`;
    if (this.mentioned.has(key)) return;
    this.mentioned.add(key);
    const message = `Invalid member reference. ${this.catalog.definition.dimensions[dimension].name} has no member ${member.name}`;
    this.mentions.push({
      dimension,
      member,
      // Finding a place takes time, and few members are ever missing.
      get ifMissing() {
        return report.warning(offset, message);
      },
    });
  }

  /** Notes that a rule compares a member with a number, once for each rule. */
  testPosition(dimension: number, position: number, report: RuleReport, offset: number): void {
    const key = `${report.path[1]} ${dimension} at ${position}`;
    if (this.mentioned.has(key)) return;
    this.mentioned.add(key);
    const { name } = this.catalog.definition.dimensions[dimension];
    const message = `${position} is compared with the position of a member of ${name}, not with its name`;
    this.positionTests.push({
      dimension,
      position,
      get ifNamed() {
        return { ...report.warning(offset, message), suggestion: `write "${position}" in quotes` };
      },
    });
  }
}

function shapeOf(operand: Operand): unknown {
  if (operand.shape === 'cube') return [operand.cube.index, operand.pins];
  return operand.shape === 'member' ? operand.pin : null;
}
