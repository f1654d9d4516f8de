import type { Address, CubeDefinition } from '#types';
import type { Chance } from './chance.js';
import { LoopWriter } from './random-loops.js';
import { RANDOM_FUNCTIONS, RuleWriter, type Vocabulary } from './random-rules.js';
import { named, type Sketch } from './sketch.js';

const MONTHS = ['2024/01', '2024/02', '2024/03', '2024/04', '2024/05'];
const DETAILS: Record<string, string[]> = { A: named('a', 4), B: named('b', 3), C: named('c', 2), T: MONTHS };
const AGGREGATES: Record<string, string[]> = {
  A: ['top', 'left', 'right', 'hollow'],
  B: ['all'],
  C: [],
  T: ['year', 'q1', 'q2'],
};
const DIMENSIONS = Object.keys(DETAILS);

export interface RandomEdit {
  cube: string;
  at: Address;
  value: number | string | null;
}

/** A small random model that uses every kind of part, and random entries for it. */
export class RandomModel {
  readonly sketch: Sketch;
  private readonly cubes: Sketch['cubes'] = {};
  private readonly functions: Record<string, string> = { ...RANDOM_FUNCTIONS };
  private readonly words: Vocabulary;
  private readonly editable: { name: string; over: string[]; value: () => number | string; odd?: boolean }[] = [];

  constructor(private readonly chance: Chance) {
    const members = Object.fromEntries(DIMENSIONS.map((name) => [name, [...DETAILS[name], ...AGGREGATES[name]]]));
    this.words = { members, numbers: [], associations: [], home: [] };
    const data = this.addInputs();
    const dimensions = this.dimensions();
    const count = chance.between(2, 5);
    for (let i = 0; i < count; i++) this.addCalculated(`R${i}`);
    const sets = chance.pick([
      [],
      [],
      [],
      [['A', 'B']],
      [
        ['A', 'B', 'T'],
        ['A', 'B'],
      ],
      [
        ['A', 'C'],
        ['B', 'T'],
      ],
    ]);
    this.sketch = {
      dimensions,
      cubes: this.cubes,
      functions: this.functions,
      sets,
      data,
      circular: { iterate: chance.odds(0.3), maxIterations: 30, maxChange: 1e-3 },
    };
  }

  /** It may be refused. */
  edit(): RandomEdit {
    const { chance } = this;
    const { name, over, value, odd } = chance.pick(this.editable);
    const member = (dimension: string) => {
      if (chance.odds(0.015)) return dimension === 'T' ? chance.pick(['2023/12', '2024/06']) : `new${dimension}`;
      return chance.pick(odd && chance.odds(0.3) ? this.words.members[dimension] : DETAILS[dimension]);
    };
    return {
      cube: name,
      at: Object.fromEntries(over.map((dimension) => [dimension, member(dimension)])),
      value: chance.odds(0.2) ? null : value(),
    };
  }

  private someDimensions() {
    return this.chance.some(DIMENSIONS, 0.5).slice(-3);
  }

  private amount = () =>
    this.chance.pick(
      this.chance.odds(0.004) ? [2 ** 600, -(2 ** 110)] : [0, 1, 1, 2, 3, 4, 5, 7, -1, -2, 0.5, 0.1, 12],
    );

  private addInputs(): Sketch['data'] {
    const { chance, words } = this;
    const data: NonNullable<Sketch['data']> = {};
    const input = (
      name: string,
      over: string[],
      fill: number,
      value: () => number | string,
      definition: Partial<CubeDefinition> = {},
    ) => {
      this.cubes[[name, ...over].join(' ')] = definition;
      const addresses = over.reduce<string[][]>(
        (all, dimension) => all.flatMap((address) => DETAILS[dimension].map((member) => [...address, member])),
        [[]],
      );
      data[name] = chance.some(addresses, fill).map((address) => [...address, value()]);
      this.editable.push({ name, over, value, odd: definition.aggregate === 'none' });
    };
    const wide = chance.pick([
      ['A', 'B', 'T'],
      ['A', 'C', 'T'],
      ['A', 'B', 'C'],
      ['A', 'B'],
      ['A', 'T'],
      ['B', 'T'],
    ]);
    [wide, wide, this.someDimensions(), [chance.pick(DIMENSIONS)], [chance.pick(DIMENSIONS)]].forEach((over, i) => {
      input(
        `N${i}`,
        over,
        over.length > 1 ? chance.pick([0, 0.05, 0.1, 0.2, 0.6]) : 0.9,
        this.amount,
        this.aggregation(over, false),
      );
      words.numbers.push(...Array<string>(i === 0 ? 3 : 1).fill(`N${i}`));
    });
    input('K', [], 1, () => chance.between(0, 4));
    input('LABEL', ['A'], 0.7, () => chance.pick(['x', 'a1', 'left', 'b0']), { format: 'text' });
    input('WHEN', ['A'], 0.8, () => `2024-0${chance.between(1, 6)}-1${chance.between(0, 9)}`, { format: 'date' });
    for (const [name, target, ...over] of [
      ['TO_B', 'B', 'A'],
      ['TO_A', 'A', ...chance.pick([['A'], ['B'], ['B', 'T']])],
    ]) {
      input(name, over, 0.8, () => chance.pick(chance.odds(0.05) ? words.members[target] : DETAILS[target]), {
        format: 'member',
        memberOf: target,
      });
      words.associations.push({ name, over: over[0], target });
    }
    // Small cubes with an error or two in them.
    this.cubes[`E0 ${chance.pick(DIMENSIONS)}`] = 'IF(N3 = 1, #N/A, 6 / (N4 - 2))';
    this.cubes['TO_C A'] = {
      format: 'member',
      memberOf: 'C',
      rule: 'IF(N3 = 7, "nobody", 1 + MOD(N4 + MEMBER(A), 2))',
    };
    words.associations.push({ name: 'TO_C', over: 'A', target: 'C' });
    this.cubes[`NONE VOID ${chance.pick(DIMENSIONS)}`] = 'N3 + 1';
    words.numbers.push(
      'K',
      'E0',
      ...chance
        .some(['NONE', 'DMAX(VOID, NONE)', 'CUMSUM(VOID, NONE)', 'DAVG(VOID, N0)'], 0.1)
        .map((read) => `(${read})`),
    );
    return data;
  }

  private dimensions(): Sketch['dimensions'] {
    const { chance } = this;
    const overrides = chance.some<[string, string, string]>(
      [
        ['a1', '', 'MIN'],
        ['right', '', 'MIN'],
        ['a3', '', 'IGN'],
      ],
      0.3,
    );
    if (chance.odds(0.25)) overrides.push(['left', this.override('A'), '']);
    const all = {
      A: {
        tree: ['top', ['left', 'a0', 'a1'], ['right', 'a2', ['hollow']], 'a3'] as const,
        overrides,
        detailsStartLevel: chance.odds(0.1) ? chance.between(1, 2) : 0,
      },
      B: { total: 'all', members: DETAILS.B, override: chance.odds(0.06) ? this.override('B') : undefined },
      C: { members: DETAILS.C },
      VOID: { total: chance.odds(0.5) ? 'none' : undefined },
      T: { tree: ['year', ['q1', ...MONTHS.slice(0, 3)], ['q2', ...MONTHS.slice(3)]] as const },
    };
    const order = chance.pick([DIMENSIONS, DIMENSIONS, ['T', 'C', 'B', 'A'], ['B', 'A', 'T', 'C']]);
    return Object.fromEntries(
      [...order, 'VOID'].map((name) => [name, all[name as keyof typeof all]]),
    ) as Sketch['dimensions'];
  }

  private override(dimension: string): string {
    const name = `OVERRIDE${Object.keys(this.functions).length}`;
    const [a, b] = [0, 1].map(() => `[${dimension}:${this.chance.pick(DETAILS[dimension])}]`);
    const own = [
      `DMAX(${dimension})`,
      `THISCUBE()${a} - 2 * THISCUBE()${b}`,
      `FORCHILDREN(${dimension}, INC(&S, 2 * THISCUBE())); &S`,
      'INPUT()',
    ];
    const others = this.words.numbers.length > 6 && this.chance.odds(0.4);
    this.functions[name] = others
      ? new RuleWriter(this.chance, { ...this.words, associations: this.words.associations, home: [dimension] }).number(
          1,
        )
      : this.chance.pick(own);
    return name;
  }

  private aggregation(over: string[], hasRule: boolean): Partial<CubeDefinition> {
    const { chance } = this;
    const dimension = chance.pick(over);
    if (dimension === undefined) return {};
    return chance.weighted<Partial<CubeDefinition>>(
      [12, () => ({})],
      [1, () => ({ aggregate: 'none' })],
      [hasRule ? 2 : 0, () => ({ aggregate: 'rule' })],
      [2, () => ({ aggregate: { [dimension]: chance.pick(['first', 'last', 'average', 'min', 'max'] as const) } })],
      [hasRule ? 1 : 0, () => ({ overrides: { [dimension]: this.override(dimension) } })],
    );
  }

  private addCalculated(name: string): void {
    const { chance, words } = this;
    const wide = Object.keys(this.cubes)[0].split(' ').slice(1);
    const over = chance.odds(0.6) ? wide : this.someDimensions();
    const writer = new RuleWriter(chance, { ...words, home: over });
    const part = (depth = chance.between(1, 3)) => writer.number(depth);
    const along = chance.pick(over);
    const key = (cube: string) => [cube, ...over].join(' ');
    const takesInput = (rule: string) => (this.editable.push({ name, over, value: this.amount, odd: true }), { rule });
    const recursive = over.length > 0 ? 1 : 0;
    const definition = chance.weighted<Partial<CubeDefinition>>(
      [0.7, () => ({ format: 'text', rule: `IF(${writer.condition(1)}, LABEL + "y", ${part(1)})` })],
      [0.7, () => ({ format: 'date', rule: `IF(${writer.condition(1)}, WHEN + ${part(0)}, ${part(1)})` })],
      [
        0.7 * recursive,
        () => ({ format: 'member', memberOf: 'B', rule: `IF(${writer.condition(1)}, TO_B, ${part(1)})` }),
      ],
      [14, () => ({ rule: part(), virtual: chance.odds(0.2) })],
      [
        2 * recursive,
        () => ({
          rule: `${chance.pick([`PREVSELF(${along}, ${part(0)})`, `PREVSELF(${along})`, `PREVSELF(${along}, 0, 2)`, `NEXT(${along}, ${name})`])} * ${part(chance.between(0, 1))} + ${part(1)}`,
        }),
      ],
      [
        recursive,
        () => ((this.cubes[key(`${name}_OPEN`)] = `PREV(${along}, ${name})`), { rule: `${name}_OPEN + ${part(1)}` }),
      ],
      [
        1.5 * recursive,
        () => ({
          rule: `IF(${writer.reference(along)}, ${part(1)} + ${name}${writer.reference(along)} / 4, ${chance.odds(0.5) ? part(1) : `${name}${writer.reference(along)} * ${part(0)}`})`,
        }),
      ],
      [
        2.5 * recursive,
        () => {
          const [running, count] = [chance.pick(['CUMSUM', 'CUMAVG']), chance.pick(['', '', ', 2', ', 3', ', K'])];
          const scan = chance.pick([
            `${running}(${along}, PREV(${along}, ${name}) * ${part(0)}${count})`,
            `PREV(${along}, ${running}(${along}, ${name} + ${part(0)}${count}))`,
            `${chance.pick(['DSUM', 'DAVG', 'DMAX', 'DMIN'])}(${along})`,
          ]);
          return { rule: `IF(${writer.condition(0)}, ${part(1)}, ${scan} / 2 + ${part(0)})` };
        },
      ],
      [
        0.7 * recursive,
        () => ({ rule: `AT(${along}, ${chance.pick([`PARENT(${along})`, part(0)])}, ${name}) / 16 + ${part(1)}` }),
      ],
      [2 * recursive, () => ({ rule: `${this.loopOverItself(name, over, along)} / 16 + ${part(0)}` })],
      [recursive, () => this.sharingItsTotal(name, along, part)],
      [
        0.7,
        () => ((this.cubes[key(`${name}_BACK`)] = `IF(K <> 3, ${name} / 4, 1)`), { rule: `${name}_BACK + ${part(1)}` }),
      ],
      [
        1.5,
        () =>
          takesInput(
            `IF(${recursive && chance.odds(0.5) ? writer.reference(along) : writer.condition(0)}, INPUT(), ${part(1)}${recursive ? chance.pick(['', '', ` + PREVSELF(${along})`, ` + ${name}${writer.reference(along)} / 2`]) : ''})`,
          ),
      ],
      [1.5, () => takesInput(`IF(${writer.condition(0)}, ${chance.pick(['N0', 'N1', 'N2'])}, INPUT())`)],
      [
        1,
        () =>
          takesInput(
            chance.pick([
              `ASKING(${chance.pick(['1', 'K'])}, ${writer.condition(0)}) * ${part(1)}`,
              `FOR(&I, 1, K, INC(&S, ${part(0)})); IF(&S > 2, INPUT(), ${part(1)})`,
              `IF(SELF() = 3, 3, IF(${writer.condition(0)}, INPUT(), ${part(0)}))`,
            ]),
          ),
      ],
      [0.5, () => ({ rule: `IF(K > 1, ${part(1)}, SELF())` })],
    );
    const ofOtherFormat = () =>
      chance.pick<Partial<CubeDefinition>>([
        {},
        { aggregate: 'rule' },
        { aggregate: recursive ? { [along]: 'last' } : 'none' },
      ]);
    const aggregation = definition.format
      ? ofOtherFormat()
      : this.aggregation(over, !definition.rule?.includes('SELF()'));
    this.cubes[key(name)] = definition.overrides ? definition : { ...definition, ...aggregation };
    words.numbers.push(name, name);
  }

  /** A loop that reads the cube which it calculates: mostly one member back, so that there is no circular system. */
  private loopOverItself(name: string, over: string[], along: string): string {
    const { chance, words } = this;
    const own = chance.pick([name, ...Array<string>(5).fill(`(PREV(${along}, ${name}))`)]);
    const numbers = [...words.numbers, ...Array<string>(words.numbers.length).fill(own)];
    const writer = new RuleWriter(chance, { ...words, numbers, home: over });
    const loops = new LoopWriter(chance, writer);
    const dimension = chance.pick(over);
    const upToHere = `MEMBER(${dimension}) ${chance.pick(['<', '<='])} THIS(MEMBER(${dimension}))`;
    const among = chance.pick([writer.peers(dimension), upToHere, `${upToHere} .AND. ${own} > 0`, '1']);
    return chance.pick([
      () => loops.counting(),
      () => loops.byHand(),
      () => loops.alongSparse(),
      () => `${chance.pick(['DSUM', 'DAVG', 'DMAX', 'MEDIAN', 'DLOOKUP'])}(${dimension}, ${own}, ${among})`,
      () => `DLOOKUP(${dimension}, ${own}, ${among}, #REVERSE)`,
      () => `${chance.pick(['CUMSUM', 'CUMAVG'])}(${dimension}, ${own} + ${writer.leaf()})`,
    ])();
  }

  /** Details that read an override, which reads them. It may ignore their errors, or have several solutions. */
  private sharingItsTotal(name: string, along: string, part: (depth: number) => string): Partial<CubeDefinition> {
    const { chance } = this;
    const detail = `THISCUBE()[${along}:${chance.pick(DETAILS[along])}]`;
    const override = `OVERRIDE${Object.keys(this.functions).length}`;
    this.functions[override] = chance.pick([
      `&A := ${detail}; 3`,
      `MAX(THISCUBE(), 4 - ${detail})`,
      `IF(K > 1, ${detail}, 2) + N3`,
      `FORCHILDREN(${along}, INC(&S, THISCUBE())); &S`,
    ]);
    return { rule: `${part(1)} + AT(${along}, PARENT(${along}), ${name}) / 8`, overrides: { [along]: override } };
  }
}
