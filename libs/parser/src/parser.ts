import { memberOf, nameOf, numberOf, textOf } from './literals.js';
import { INFIX_LEVELS, LEVEL } from './precedence.js';
import { RuleSyntaxError } from './rule-syntax-error.js';
import type {
  CallSyntax,
  CaseSyntax,
  ChainSyntax,
  Header,
  InfixOperator,
  MemberSyntax,
  ParameterSyntax,
  PrefixSyntax,
  Rule,
  SliceSyntax,
  Syntax,
} from './syntax-tree.js';
import type { TokenStream } from './token-stream.js';

/** Recursive descent, with precedence climbing for the operators. It recurses only where the rule nests. */
export class Parser {
  constructor(private readonly tokens: TokenStream) {}

  // rule = [ header ] [ block ] EOF
  rule(): Rule {
    const { tokens } = this;
    const header = tokens.atCallOf('ARGUMENTS') ? this.header() : null;
    if (header) tokens.take();
    const body = tokens.at('end') ? null : this.block();
    if (tokens.at(')')) throw new RuleSyntaxError('Syntax error: this ) closes nothing', tokens.next.start);
    if (!tokens.at('end')) throw tokens.unexpected('an operator');
    return { header, body };
  }

  // header = "ARGUMENTS" "(" [ param { "," param } ] ")" ";"
  // It stops at the `;`, since taking that reads a token of the body, whose faults are not the header's.
  private header(): Header {
    const { tokens } = this;
    try {
      const { start } = tokens.take();
      const parameters = this.list(() => this.parameter());
      if (!tokens.at(';')) throw tokens.unexpected("';' after ARGUMENTS(...)");
      return { parameters, start, end: tokens.next.end };
    } catch (error) {
      if (error instanceof RuleSyntaxError) error.inHeader = true;
      throw error;
    }
  }

  // param = DIMARG | EXPRARG [ ":=" expr ]
  private parameter(): ParameterSyntax {
    const { tokens } = this;
    const kind = tokens.at('dimensionArgument') ? 'dimension' : 'expression';
    if (kind === 'expression' && !tokens.at('expressionArgument')) throw tokens.unexpected('$Name or @Name');
    const token = tokens.take();
    const value = kind === 'expression' && tokens.takeIf(':=') ? this.expression(LEVEL.logic) : null;
    return { kind, name: nameOf(token), default: value, start: token.start, end: tokens.end };
  }

  // block = statement { ";" statement } [ ";" ]
  private block(): Syntax {
    const { tokens } = this;
    const statements = [this.statement()];
    while (tokens.takeIf(';') && !tokens.at(')') && !tokens.at(',') && !tokens.at('end')) {
      statements.push(this.statement());
    }
    return sequenceOf(statements);
  }

  // statement = VARIABLE ":=" statement | expr
  private statement(): Syntax {
    const { tokens } = this;
    const { start } = tokens.next;
    const target = this.expression(LEVEL.logic);
    if (!tokens.at(':=')) return target;
    if (target.kind !== 'variable' || target.start !== start) {
      throw new RuleSyntaxError(
        'Syntax error: only a variable can stand before :=',
        start,
        'a variable is written &Name',
      );
    }
    tokens.open();
    const value = this.statement();
    tokens.leave();
    return { kind: 'assignment', target, value, start, end: tokens.end };
  }

  // expr       = negation { ( ".AND." | ".OR." ) negation }
  // comparison = sum { ( "=" | "<>" | "<" | ">" | "<=" | ">=" ) sum }
  // sum        = product { ( "+" | "-" ) product }
  // product    = unary { ( "*" | "/" ) unary }
  // power      = primary { "^" { "-" | "+" } primary }
  private expression(lowest: number): Syntax {
    const { tokens } = this;
    const { start } = tokens.next;
    let first = this.operand(lowest);
    for (let level = this.infixLevel(); level >= lowest; level = this.infixLevel()) {
      const links: ChainSyntax['links'] = [];
      while (this.infixLevel() === level) {
        links.push({ operator: tokens.take().kind as InfixOperator, operand: this.expression(level + 1) });
      }
      first = { kind: 'chain', first, links, start, end: tokens.end };
    }
    return first;
  }

  private infixLevel(): number {
    return INFIX_LEVELS[this.tokens.next.kind as InfixOperator] ?? -1;
  }

  // negation = ".NOT." negation | comparison
  // unary    = ( "-" | "+" ) unary | power
  private operand(lowest: number): Syntax {
    const { tokens } = this;
    const signed = tokens.at('-') || tokens.at('+');
    if (!signed && !(tokens.at('.NOT.') && lowest <= LEVEL.negation)) return this.primary();
    const { kind, start } = tokens.open();
    const operand = this.expression(signed ? Math.max(lowest, LEVEL.sign) : LEVEL.negation);
    tokens.leave();
    return { kind: 'prefix', operator: kind as PrefixSyntax['operator'], operand, start, end: tokens.end };
  }

  // primary = NUMBER | TEXT | CONSTANT | VARIABLE | DIMARG | MEMBERREF | case | reference | call | "(" block ")"
  private primary(): Syntax {
    const { tokens } = this;
    const { kind, start, end } = tokens.next;
    switch (kind) {
      case 'number':
        return { kind, value: numberOf(tokens.take()), start, end };
      case 'text':
        return { kind, value: textOf(tokens.take()), start, end };
      case 'constant':
      case 'variable':
      case 'dimensionArgument':
        return { kind, name: nameOf(tokens.take()), start, end };
      case 'member':
        return memberOf(tokens.take());
      case 'expressionArgument':
        return this.reference({ kind, name: nameOf(tokens.take()), start, end });
      case 'name': {
        const name = nameOf(tokens.take());
        if (!tokens.at('(')) return this.reference({ kind, name, start, end });
        if (name === 'CASE') return this.case(start);
        const call = this.call(name, start);
        return name === 'THISCUBE' && call.args.length === 0 ? this.reference(call) : call;
      }
      case '(': {
        const opening = tokens.open();
        const inner = this.block();
        tokens.close(opening, "an operator or ')'");
        return inner;
      }
      default:
        throw tokens.unexpected('a value');
    }
  }

  // reference = ( NAME | EXPRARG | "THISCUBE" "(" ")" ) { MEMBERREF }
  private reference(target: SliceSyntax['target']): Syntax {
    const members: MemberSyntax[] = [];
    while (this.tokens.at('member')) members.push(memberOf(this.tokens.take()));
    return members.length === 0
      ? target
      : { kind: 'slice', target, members, start: target.start, end: this.tokens.end };
  }

  // call = NAME "(" [ block { "," block } ] ")"
  private call(name: string, start: number): CallSyntax {
    if (name === 'ARGUMENTS') throw new RuleSyntaxError('Syntax error: ARGUMENTS must come first in a rule', start);
    return { kind: 'call', name, args: this.list(() => this.block()), start, end: this.tokens.end };
  }

  private list<Item>(item: () => Item): Item[] {
    const { tokens } = this;
    const opening = tokens.open();
    const items = tokens.at(')') || tokens.at('end') ? [] : [item()];
    while (tokens.takeIf(',')) items.push(item());
    tokens.close(opening, "',' or ')'");
    return items;
  }

  // case   = "CASE" "(" arm { armsep arm } [ armsep ] ")"
  // arm    = expr ":" statement { ";" statement }
  // armsep = "," | ";" [ "," ]
  private case(start: number): CaseSyntax {
    const { tokens } = this;
    const opening = tokens.open();
    const atClose = (): boolean => tokens.at(')') || tokens.at('end');
    const arms: CaseSyntax['arms'] = [];
    let condition: Syntax | null = this.expression(LEVEL.logic);
    while (condition) {
      if (!tokens.takeIf(':')) throw tokens.unexpected("':' after the condition");
      const statements = [this.statement()];
      let following: Syntax | null = null;
      // What follows a `;` is known to be the next condition only once a `:` turns up after it.
      while (!following && tokens.takeIf(';') && !tokens.at(',') && !atClose()) {
        const statement = this.statement();
        if (tokens.at(':')) following = statement;
        else statements.push(statement);
      }
      arms.push({ condition, result: sequenceOf(statements) });
      condition = following ?? (tokens.takeIf(',') && !atClose() ? this.expression(LEVEL.logic) : null);
    }
    tokens.close(opening, "',' or ')'");
    return { kind: 'case', arms, start, end: tokens.end };
  }
}

function sequenceOf(statements: Syntax[]): Syntax {
  if (statements.length === 1) return statements[0];
  return { kind: 'sequence', statements, start: statements[0].start, end: statements[statements.length - 1].end };
}
