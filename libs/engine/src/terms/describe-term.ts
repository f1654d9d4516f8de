import { DateValue, Member, toCellValue } from '#metadata';
import { axisOf, type Term } from './term.js';
import { COMPARISONS } from './terms.js';

const INFIX = new Set([...COMPARISONS, '+', '-', '*', '/', '^']);
const HIDDEN = new Set(['asNumber', 'store', 'whole', 'isTrue', 'skipNotAvailable', 'zeroOrBlank', 'called']);

/** A term as a modeller might have written it, cut short, for messages. */
export function describeTerm(term: Term, depth: number = 4): string {
  const { form, args } = term;
  const inner = (arg: Term): string => (depth > 0 ? describeTerm(arg, depth - 1) : '…');
  switch (form.kind) {
    case 'constant': {
      const value = toCellValue(form.value);
      if (value === null || typeof value === 'object') return value?.code ?? '#BLANK';
      if (form.value instanceof Member) return `[${form.value.hierarchy.name}:${value}]`;
      return form.value instanceof DateValue || typeof value === 'number' ? String(value) : JSON.stringify(value);
    }
    case 'read':
      return form.block.name;
    case 'cell':
    case 'interpret':
      return form.cube.name;
    case 'member':
      return `MEMBER(${axisOf(args[0]).dimension.name})`;
    case 'apply': {
      const { name } = form.operation;
      if (HIDDEN.has(name)) return describeTerm(args[0], depth);
      if (!INFIX.has(name)) return `${name === 'negate' ? '-' : name}(${args.map(inner).join(', ')})`;
      const isInfix = (arg: Term): boolean => arg.form.kind === 'apply' && INFIX.has(arg.form.operation.name);
      return args.map((arg) => (depth > 0 && isInfix(arg) ? `(${inner(arg)})` : inner(arg))).join(` ${name} `);
    }
    case 'if':
      return args[0].form.kind === 'valid' ? describeTerm(args[1], depth) : `IF(${args.map(inner).join(', ')})`;
    case 'random':
      return 'RAND()';
    case 'functions':
      return 'a recursive function';
    case 'probe':
      return 'ISINPUT(…)';
    case 'self':
      return 'SELF()';
    case 'recur':
      return 'PREVSELF(…)';
    default:
      return 'variable' in form ? `a scan of ${axisOf(form.variable).dimension.name}` : '…';
  }
}
