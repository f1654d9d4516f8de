import type { Chance } from './chance.js';
import { LoopWriter } from './random-loops.js';

/** What a random rule may name. */
export interface Vocabulary {
  /** Each dimension's members, aggregates included. */
  members: Record<string, string[]>;
  numbers: string[];
  associations: { name: string; over: string; target: string }[];
  /** The dimensions of the cube that the rule is for. */
  home: string[];
}

export const RANDOM_FUNCTIONS = {
  CAPPED: 'ARGUMENTS(@X, @Cap := 5); IF(@X > @Cap, RETURN(@Cap)); @X',
  BANDED: 'ARGUMENTS(@X); &V := @X; &R := 1; IF(&V > 2, &R := 2); IF(&V > 6, &R := &R * 2; RETURN(&R + &V)); &V * &R',
  FINDING: 'ARGUMENTS($D, @Data, @When); FORMEMBERS($D, #FORWARD, IF(@When, RETURN(@Data))); 0',
  TWICE: 'ARGUMENTS(@X); @X + @X',
  STEPS: 'ARGUMENTS(@N, @X); IF(@N <= 0, @X, STEPS(@N - 1, @X) + 1)',
  BACK: 'ARGUMENTS($D, @N, @X); IF(@N <= 0, RETURN(@X)); &V := PREV($D, BACK($D, @N - 1, @X)); &V + MEMBER($D)',
  PING: 'ARGUMENTS(@N, @X); IF(@N > 4 .OR. @N < 1, @X, FOR(&I, 1, 2, INC(&S, PONG(@N - &I, @X))); &S)',
  PONG: 'ARGUMENTS(@N, @X); IF(@N = 2, "two", @N = 9 .OR. PING(@N, @X * N1))',
  GATHER: 'ARGUMENTS($D, @X); @X + PREV($D, GATHER($D, @X))',
  DOUBLING: 'ARGUMENTS($D, @N, @X); IF(@N < 1 .OR. @N > 3, @X, NEXT($D, DOUBLING($D, @N - 1, @X * 2 + PREV($D, @X))))',
  NESTED: 'ARGUMENTS(@N); IF(@N < 1 .OR. @N > 4, 0, @N - NESTED(NESTED(@N - 1)))',
  AGAIN:
    'ARGUMENTS(@N, @X); IF(@N < 1, RETURN(@X)); @X; &V := 1; AGAIN(@N - 1, IF(@X > 4, RETURN(&V), INC(&V, @X))) + &V',
  WITHIN: 'ARGUMENTS(@N, @X); IF(@N < 1, GROUPBY(TO_B) * @X, WITHIN(@N - 1, @X) + DSUM(A, WITHIN(0, @X)))',
  ASKING: 'ARGUMENTS(@N, @When); IF(@N < 1, IF(@When, INPUT(), 1), ASKING(@N - 1, @When) + 1)',
};

/** Writes rules from the whole language. `numbers` are read at random, so the order of cubes decides the cycles. */
export class RuleWriter {
  private loops = 0;
  private readonly loopWriter: LoopWriter;

  constructor(
    private readonly chance: Chance,
    private readonly words: Vocabulary,
  ) {
    this.loopWriter = new LoopWriter(chance, this);
  }

  number(depth: number): string {
    const { chance, words } = this;
    if (depth <= 0) return this.leaf();
    const inner = () => this.number(depth - 1 - chance.between(0, 1));
    const test = () => this.condition(depth - 1);
    const dimension = this.dimension();
    const count = () => chance.pick(['', '', ', 2', ', -1', ', 4', ', 0', ', K', `, ${this.leaf()}`]);
    const filter = () => (chance.odds(0.4) ? `, ${test()}` : '');
    const group = chance.pick(words.associations);
    return chance.weighted(
      [5, () => this.leaf()],
      [14, () => `(${inner()} * ${inner()})`],
      [10, () => `(${inner()} ${chance.pick(['+', '-'])} ${inner()})`],
      [3, () => `(${inner()} / ${inner()})`],
      [3, () => `${chance.pick(['MAX', 'MIN', 'MOD'])}(${inner()}, ${inner()})`],
      [3, () => `${chance.pick(['ABS', '-', 'ROUND', 'SQRT', 'TRUNC'])}(${inner()})`],
      [8, () => `IF(${test()}, ${inner()}${chance.odds(0.8) ? `, ${inner()}` : ''})`],
      [
        2,
        () =>
          `CASE(${test()} : ${inner()}, ${test()} : ${inner()}${chance.odds(0.5) ? `, #DEFAULT : ${inner()}` : ''})`,
      ],
      [6, () => `${chance.pick(['PREV', 'PREV', 'NEXT', 'CHANGE', 'PCT'])}(${dimension}, ${inner()}${count()})`],
      [4, () => `${chance.pick(['CUMSUM', 'CUMSUM', 'CUMAVG'])}(${dimension}, ${inner()}${count()})`],
      [5, () => `${chance.pick(['DSUM', 'DSUM', 'DAVG', 'DMAX', 'DMIN'])}(${dimension}, ${inner()}${filter()})`],
      [1, () => `DCOUNT(${dimension}${filter()})`],
      [
        4,
        () =>
          `${chance.pick(['GROUPSUM', 'GROUPSUM', 'GROUPAVG', 'GROUPMAX'])}(${group.over}, ${inner()}, ${group.name}${chance.odds(0.2) ? ', WHEN' : ''})`,
      ],
      [
        1,
        () =>
          `DSUM(${group.over}, ${inner()}, ${chance.pick([`GROUPBY(${group.name}) .AND. ${test()}`, `${test()} .AND. GROUPBY(${group.name})`, `${group.name} = MEMBER(${group.target})`, `${group.name} = THIS(${group.name})`])})`,
      ],
      [3, () => `CONSOL(${dimension}, ${inner()})`],
      [4, () => `AT(${group.target}, ${group.name}, ${inner()})`],
      [4, () => `AT(${dimension}, ${this.member(dimension, depth - 1)}, ${inner()})`],
      [1, () => `THIS(${inner()})`],
      [3, () => `DLOOKUP(${dimension}, ${inner()}, ${test()}, ${chance.between(0, 1)})`],
      [
        1,
        () =>
          chance.pick([
            `MEDIAN(${dimension}, ${inner()})`,
            `NPV(${dimension}, 0.25, ${inner()})`,
            `GROW(${dimension}, ${inner()}, 0.5)`,
          ]),
      ],
      [
        1,
        () =>
          chance.pick([
            `LEN(LABEL + MBR2TEXT(${dimension}))`,
            `CHILDCOUNT(${dimension})`,
            'MONTH()',
            '(WHEN - DATE())',
            'DAY(WHEN)',
            `MEMBER(${dimension})`,
          ]),
      ],
      [
        3,
        () =>
          chance.pick([
            `CAPPED(${inner()})`,
            `BANDED(${inner()})`,
            `TWICE(${inner()})`,
            `FINDING(${dimension}, ${inner()}, ${test()})`,
          ]),
      ],
      [3, () => this.recursion(depth - 1)],
      [4, () => this.loopWriter.alongSparse()],
      [3, () => this.loopWriter.byHand()],
      [3, () => this.loopWriter.counting()],
      [3, () => this.zeroOrBlank()],
      [
        4,
        () =>
          chance.pick([
            `${chance.pick(['DSUM', 'DAVG', 'DMAX', 'DMIN', 'MEDIAN', 'DLOOKUP'])}(${dimension}, ${inner()}, ${this.peers(dimension)})`,
            `DLOOKUP(${dimension}, ${inner()}, ${this.peers(dimension)}, #REVERSE)`,
            `DCOUNT(${dimension}, ${this.peers(dimension)})`,
          ]),
      ],
      [4, () => this.sparseBySmall()],
      [1, () => `ISINPUT(${chance.pick(words.numbers.filter((read) => !read.startsWith('(')).slice(-3))})`],
      [4, () => this.statements(depth - 1)],
    );
  }

  condition(depth: number): string {
    const { chance } = this;
    const dimension = this.dimension();
    return chance.weighted(
      [
        8,
        () =>
          `${this.number(depth)} ${chance.pick(['>', '>', '<', '=', '<>', '>='])} ${chance.pick(['0', '0', '2', this.leaf()])}`,
      ],
      [2, () => `${this.number(depth)} ${chance.pick(['=', '<>'])} ${chance.pick(['#BLANK', '#N/A'])}`],
      [2, () => this.number(depth)],
      [2, () => this.reference(dimension)],
      [
        2,
        () =>
          ((key) => `${key} = THIS(${chance.odds(0.7) ? key : this.leaf()})`)(
            chance.pick(['N3', 'N4', 'N3', 'N4', 'LABEL', 'WHEN', 'TO_B']),
          ),
      ],
      [1, () => `MEMBER(${dimension}) ${chance.pick(['<=', '<', '>'])} THIS(MEMBER(${dimension}))`],
      [
        1,
        () =>
          chance.pick([
            `FIRST(${dimension})`,
            'LABEL = "x"',
            'WHEN <= DATE()',
            `MEMBER(${dimension}) <= K`,
            `INSUBTREE(${dimension}, ${this.reference(dimension)})`,
          ]),
      ],
      [
        depth > 0 ? 3 : 0,
        () =>
          `(${this.condition(depth - 1)} ${chance.pick(['.AND.', '.OR.', '.AND. .NOT.'])} ${this.condition(depth - 1)})`,
      ],
    );
  }

  private recursion(depth: number): string {
    const { chance } = this;
    const dimension = this.dimension();
    const inner = () => (chance.odds(0.2) ? this.statements(depth) : this.number(depth));
    return chance.pick([
      () => `STEPS(2, ${inner()})`,
      () => `BACK(${dimension}, ${chance.pick(['2', 'K'])}, ${inner()})`,
      () => `PING(${inner()}, ${this.leaf()})`,
      () => `GATHER(${dimension}, ${inner()})`,
      () => `DOUBLING(${dimension}, K, ${chance.odds(0.8) ? inner() : chance.pick(['LABEL', 'WHEN', 'TO_B'])})`,
      () => `NESTED(${inner()})`,
      () => `(AGAIN(${chance.between(0, 2)}, ${chance.pick([inner(), `INC(&X, ${inner()})`])}) + &X)`,
      () => `DSUM(A, WITHIN(${chance.between(0, 1)}, ${inner()}))`,
    ])();
  }

  /** Blank for some members of small cubes, and 0 for the others, wherever the sparse cube is empty. */
  private zeroOrBlank(): string {
    const { chance } = this;
    const small = () => chance.pick(['N3', 'N4', 'E0', `MEMBER(${this.dimension()})`, `MEMBER(${this.dimension()})`]);
    const test = () =>
      chance.pick([
        `${small()} > ${small()}`,
        `${small()} * ${small()} < 7`,
        `${small()} > 1 ${chance.pick(['.AND.', '.OR.'])} ${small()} < 3`,
        `LABEL = MBR2TEXT(${this.dimension()})`,
      ]);
    const arm = () => chance.pick(['N0', 'N0', 'N1', '0', '#BLANK', 'N0 * 2', 'IF(N0 > 2, #BLANK, 0)']);
    return `IF(${test()}, ${chance.odds(0.3) ? `IF(${test()}, ${arm()}, ${arm()})` : 'N0'}, ${arm()})`;
  }

  /** A sparse cube with some small ones, whose bounds may show the rest to be a constant. */
  private sparseBySmall(): string {
    const { chance } = this;
    const small = () => chance.pick(['N3', 'N4', 'E0', `MEMBER(${this.dimension()})`, 'ABS(N3)', 'STEPS(N4, 1)']);
    const pair = () => {
      const [a, b] = [small(), small()];
      const call = `${chance.pick(['ROUND', 'SQRT', 'LN', 'ABS', 'TRUNC'])}(${a} * ${b})`;
      const both = `(${a} ${chance.pick(['*', '-', '/', '^', '>', '='])} ${b})`;
      const [dimension, relation] = [this.dimension(), chance.pick(['<', '<=', '>', '>=', '<>', '='])];
      return chance.pick([
        call,
        both,
        both,
        `MOD(${a}, ${b})`,
        `IF(${both} ${relation} ${chance.pick(['0', '0', small()])}, ${chance.pick([`1 / ${both}, 0`, `0, 1 / ${both}`, `0, ${both}`])})`,
        `(${chance.pick([`WHEN + ${a}`, `MAX(WHEN, DATE())`, 'WHEN', 'TO_B'])} ${chance.pick(['-', relation])} ${chance.pick(['DATE()', `(DATE() - ${b})`, 'MEMBER(T)'])})`,
        `${chance.pick(['DSUM', 'DMAX', 'DMIN', 'DLOOKUP'])}(${dimension}, ${both}, ${small()} ${relation} ${small()})`,
        `PMT(${a}, ${b}, 1, 0)`,
      ]);
    };
    const [a, b] = [pair(), pair()];
    return chance.pick([
      `(N0 * ${a} * ${b})`,
      `MIN(N0, ${a})`,
      `IF(${a} > 1, N0 * ${b}, 0)`,
      `IF(${a}, N0, N1)`,
      `IF(N0 < ${a}, N0, ${a})`,
    ]);
  }

  /** Compares each member of a scan with the cell at hand. */
  peers(dimension: string): string {
    const { chance } = this;
    const position = `MEMBER(${dimension})`;
    const comparison = () => {
      const key = chance.pick([position, position, 'N0', 'N0', 'N3', 'LABEL', 'WHEN', 'TO_B', this.leaf()]);
      const wanted = chance.pick([`THIS(${key})`, `THIS(${key})`, `THIS(${key}) - 2`, `THIS(${this.leaf()})`]);
      const sides = chance.odds(0.7) ? [key, wanted] : [wanted, key];
      return sides.join(` ${chance.pick(['=', '=', '=', '<', '<=', '>', '>=', '<>'])} `);
    };
    const part = () => (chance.odds(0.8) ? comparison() : this.condition(0));
    return Array.from({ length: chance.pick([1, 1, 2, 2, 3]) }, part).join(' .AND. ');
  }

  leaf(): string {
    const { chance, words } = this;
    return chance.weighted(
      [20, () => chance.pick(words.numbers)],
      [2, () => chance.pick(words.numbers.filter((read) => !read.startsWith('('))) + this.reference(this.dimension())],
      [3, () => chance.pick(['0', '1', '2', '0.5', '10'])],
      [1, () => chance.pick(['#BLANK', '#N/A', '&X', '&Y'])],
    );
  }

  dimension(): string {
    const { chance, words } = this;
    return chance.pick(words.home.length > 0 && chance.odds(0.7) ? words.home : Object.keys(words.members));
  }

  reference(dimension: string): string {
    return `[${dimension}:${this.chance.pick(this.words.members[dimension])}]`;
  }

  private member(dimension: string, depth: number): string {
    const choices = [
      `PARENT(${dimension})`,
      this.reference(dimension),
      this.reference(dimension),
      this.number(depth),
      `TEXT2MBR(${dimension}, LABEL)`,
      'INC(&Y)',
    ];
    return this.chance.pick(choices);
  }

  private statements(depth: number): string {
    const { chance } = this;
    const inner = () => this.number(depth - 1);
    const dimension = this.dimension();
    const body = () =>
      `INC(&X, ${inner()})${chance.odds(0.3) ? `; IF(${this.condition(depth - 1)}, ${chance.pick(['BREAK()', `RETURN(${inner()})`])})` : ''}`;
    const index = `&I${this.loops++}`;
    return chance.weighted(
      [
        3,
        () => `(&X := ${inner()}; IF(${this.condition(depth - 1)}, &X := &X * ${inner()}, &Y := ${inner()}); &X + &Y)`,
      ],
      [2, () => `(IF(${this.condition(depth - 1)}, RETURN(${inner()})); ${inner()})`],
      [1, () => `(FORMEMBERS(${dimension}, ${chance.between(0, 1)}, ${body()}); &X)`],
      [2, () => `(FORMEMBERS(${dimension}, ${chance.between(0, 1)}, IF(${this.peers(dimension)}, ${body()})); &X)`],
      [1, () => `(FORCHILDREN(${dimension}, ${body()}, ${chance.between(1, 3)}, ${this.member(dimension, 0)}); &X)`],
      [1, () => `(FOR(${index}, 1, ${chance.between(0, 3)}, AT(${dimension}, ${index}, ${body()})); &X)`],
      [0.5, () => `(WHILE(INC(${index}) < 3, ${body()}); &X)`],
      [0.5, () => `(&M := ${this.member(dimension, 0)}; AT(${dimension}, &M, ${inner()}))`],
    );
  }
}
