import type { Chance } from './chance.js';

interface Rules {
  leaf(): string;
  number(depth: number): string;
  condition(depth: number): string;
  dimension(): string;
  reference(dimension: string): string;
  peers(dimension: string): string;
}

/** Writes the loops that the planner cuts short, and near misses of them. */
export class LoopWriter {
  private indexes = 0;

  constructor(
    private readonly chance: Chance,
    private readonly rules: Rules,
  ) {}

  /** Loops whose members are all alike where the sparse cubes are empty. */
  alongSparse(): string {
    const { chance } = this;
    const dimension = this.rules.dimension();
    const data = () =>
      chance.pick([
        'N0',
        'N0',
        'N1',
        'N0 * N3',
        'N0 * E0',
        'N0 + N1',
        'N0 - 1',
        `PREV(${dimension}, N0)`,
        this.rules.leaf(),
      ]);
    const test = () =>
      `${data()} ${chance.pick(['>', '<', '>=', '=', '<>'])} ${chance.pick(['0', 'THIS(N0)', 'N4', '&X'])}`;
    const body = () =>
      chance.pick([
        `INC(&X, ${data()})`,
        `IF(${test()}, &X := ${data()}; &Y := MEMBER(${dimension}))`,
        `IF(${test()}, RETURN(${data()}), &Y := 2)`,
        `&X := MAX(&X, ${data()}); &Y := &Y * 2 + N1`,
      ]);
    return chance.pick([
      () => `${chance.pick(['DSUM', 'DAVG', 'DMAX', 'DMIN', 'MEDIAN'])}(${dimension}, ${data()}, ${test()})`,
      () => `${chance.pick(['MEDIAN', 'DMAX', 'CUMAVG'])}(${dimension}, ${data()})`,
      () => `${chance.pick(['CUMSUM', 'CUMAVG'])}(${dimension}, ${data()}, ${chance.pick(['2', '3', 'N4'])})`,
      () => `DCOUNT(${dimension}, ${test()})`,
      () => `SLOPE(${dimension}, ${data()}, ${data()})`,
      () => `DLOOKUP(${dimension}, ${this.rules.leaf()}, ${test()}, ${chance.between(0, 1)})`,
      () => `(FORMEMBERS(${dimension}, ${chance.between(0, 1)}, ${body()}); &X + &Y)`,
      () =>
        `(FORCHILDREN(${dimension}, ${body()}, ${chance.between(1, 3)}, ${this.rules.reference(dimension)}); &X + &Y)`,
    ])();
  }

  /** Loops that do what DCOUNT, DLOOKUP and CUMSUM do. */
  byHand(): string {
    const { chance } = this;
    const dimension = this.rules.dimension();
    const key = chance.pick([`MEMBER(${dimension})`, 'N3', this.rules.leaf()]);
    const compared = `${key} ${chance.pick(['<', '<=', '>', '>=', '<>'])} &Mine`;
    const guard = chance.odds(0.3)
      ? this.rules.peers(dimension)
      : chance.odds(0.3)
        ? `${compared} .AND. ${this.rules.condition(0)}`
        : compared;
    const step = chance.pick([`INC(&X, ${this.rules.leaf()})`, `&X := &X / 2 + ${this.rules.leaf()}; INC(&Y)`]);
    const body = chance.pick([
      `IF(${guard}, ${chance.pick(['INC(&X)', 'DEC(&X, 2)', `RETURN(${this.rules.leaf()})`, step, step])})`,
      `IF(${compared}, BREAK()); ${step}`,
      `INC(${chance.pick(['&Y', '&Y', '&X'])}, ${this.rules.leaf()}); IF(${guard}, ${step})`,
      `${step}; IF(${chance.pick([compared, `${key} = &Mine`])}, ${chance.pick(['BREAK()', 'RETURN(&X)', 'INC(&Y, &X)'])})`,
    ]);
    const start = chance.pick(['', '', `&X := ${this.rules.leaf()}; `]);
    return `(${start}&Mine := ${key}; FORMEMBERS(${dimension}, ${Number(chance.odds(0.25))}, ${body}); &X + &Y)`;
  }

  /** FOR and WHILE over the positions of a dimension. */
  counting(nested = false): string {
    const { chance } = this;
    const dimension = this.rules.dimension();
    // Only the FORs share an index, as a WHILE might then never end.
    const isFor = chance.odds(0.5);
    const index = isFor && chance.odds(0.3) ? '&I' : `&J${this.indexes++}`;
    const [own, all] = [`MEMBER(${dimension})`, `NUMMEMBERS(${dimension})`];
    const isDown = chance.odds(0.25);
    const start = isDown ? chance.pick([all, all, '4']) : chance.pick(['1', '1', '1', '0', '2', '-1']);
    const bound = chance.pick([
      own,
      own,
      own,
      `${own} - 1`,
      `${own} + 1`,
      `${own} / 2`,
      isDown ? '1' : all,
      this.rules.leaf(),
    ]);
    const step = `${isDown ? 'DEC' : 'INC'}(${index})`;
    const datum = () =>
      `AT(${dimension}, ${index}${chance.pick(['', '', '', ' + 1', ' - 1'])}, ${chance.odds(0.8) ? this.rules.leaf() : this.rules.number(1)})`;
    const test = () =>
      `${chance.pick([datum(), datum(), index])} ${chance.pick(['<', '<=', '>', '=', '<>'])} ${chance.pick(['2', own, this.rules.leaf()])}`;
    const statement = () =>
      chance.weighted(
        [6, () => `INC(&X, ${datum()})`],
        [2, () => `&Y := &Y / 2 + ${index} * ${this.rules.leaf()}`],
        [2, () => `&V := ${datum()}; IF(&V > &Z, &Z := &V; &Y := ${index})`],
        [3, () => `IF(${test()}, ${chance.pick(['BREAK()', 'BREAK()', 'INC(&X)', `RETURN(${datum()})`])})`],
        [0.6, () => step],
        [
          0.7,
          () =>
            `INC(&X, ${chance.pick([`STEPS(2, ${datum()})`, `GATHER(${dimension}, ${datum()})`, `AGAIN(1, ${datum()})`])})`,
        ],
        [0.5, () => `IF(&X > 4, RETURN(&X + ${this.rules.leaf()}))`],
        [nested ? 0 : 1, () => `INC(&Z, ${this.counting(true)})`],
      );
    const body = Array.from({ length: chance.pick([1, 1, 2, 3]) }, statement);
    if (chance.odds(0.15)) body.splice(0, 3, chance.pick(['0', `IF(${test()}, BREAK())`]));
    const goesOn = (counter: string) =>
      `${counter} ${isDown ? '>' : '<'}${chance.pick(['=', ''])} ${bound}${chance.odds(0.25) ? ` .AND. ${test()}` : ''}`;
    const loop = chance.weighted(
      [isFor ? 1 : 0, () => `FOR(${index}, ${start}, ${bound}, ${body.join('; ')})`],
      [
        isFor ? 0 : 3,
        () =>
          `${index} := ${start}; WHILE(${goesOn(index)}, ${body.toSpliced(chance.between(0, 3), 0, step).join('; ')})`,
      ],
      [isFor ? 0 : 1, () => `${index} := ${start}; WHILE(${goesOn(step)}, ${body.join('; ')})`],
    );
    const opening = chance.odds(0.3) ? `&X := ${this.rules.leaf()}; ` : '';
    // A loop without bounds makes all loops of the rule count their passes.
    const halving = !nested && chance.odds(0.2) ? 'WHILE(&H < 2, &H := &H * 2 + 1); ' : '';
    return `(${halving}${opening}${loop}${chance.pick(['; &X', '; &X', '; &X + &Y + &Z', `; &X + ${index}`, ' + &X'])})`;
  }
}
