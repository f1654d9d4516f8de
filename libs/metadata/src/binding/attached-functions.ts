import { CubewrightError } from '#types';
import { roleFault, type Role } from '../validation/role-fault.js';
import type { Problems } from '../validation/problems.js';
import type { BoundRule } from './expression.js';
import { Frame } from './frame.js';
import type { Linker } from './linker.js';
import type { CubeOutline } from './operand.js';
import { RuleReport } from './rule-report.js';
import { Scope } from './scope.js';

/** Binds user functions as overrides and filters, once each. */
export class AttachedFunctions {
  private readonly rules: Map<string, BoundRule> = new Map();

  constructor(private readonly linker: Linker) {}

  /** Reports to `problems` a limit that only the function and its callees together pass. */
  bind(name: string, role: Role, home: CubeOutline | null, problems: Problems): BoundRule {
    const { linker, rules } = this;
    const source = linker.catalog.functions.get(name.toUpperCase());
    const key = `${source?.name} ${role} ${home?.index}`;
    const known = rules.get(key);
    if (known) return known;

    const fault = roleFault(name, role, linker.catalog);
    if (!source) throw new CubewrightError('NOT_FOUND', fault ?? name);
    if (fault) throw new CubewrightError('INVALID_ARGUMENT', fault);
    const frame = new Frame(linker, home, new RuleReport(problems, source.report.path), true);
    const rule = linker.link(source, new Scope(frame, source.report, false, 0), role === 'filter');
    if (!frame.report.limited) rules.set(key, rule);
    return rule;
  }
}
