import {
  type BoundCube,
  type BoundModel,
  type BoundRule,
  childrenOf,
  type Expression,
  stronglyConnected,
  visitRule,
} from '#metadata';

/** What some rules can do, with their callees. */
export interface Usage {
  /** Cubes that they read. */
  reads: Set<number>;
  /** Those of them that may be read at an aggregate, or with a dimension unbound. */
  totals: Set<number>;
  /** Cubes whose formula ISINPUT runs. */
  probes: Set<number>;
  /** Dimensions that they bind or unbind. */
  rebinds: Set<number>;
  kinds: Set<Expression['kind']>;
}

/** All that the interpreter may touch to compute something. */
export interface Reach {
  /** Cubes whose details it may read. */
  details: number[];
  /** Cubes whose aggregates it may compute. */
  totals: number[];
  /** Along any other dimension that it starts with at a detail, it stays at that detail while cubes have it. */
  rebinds: Set<number>;
}

/**
 * Which cubes need which. A cube's details and its totals are two nodes, since an override may read a cube that reads
 * the details under it without making a cycle.
 */
export class Dependencies {
  /** By cube: the usage of its formula, and of whatever computes its aggregates. */
  readonly formulas: readonly Usage[];
  readonly overrides: readonly Usage[];
  /** All cubes, each after those that it needs, with those that need each other in one group. */
  readonly groups: readonly { cubes: number[]; cyclic: boolean }[];
  /** The strongly connected component of each node, and whether each component holds a cycle. */
  private readonly components: Int32Array;
  private readonly looping: boolean[];
  /** By component: the cubes whose details are in it. */
  private readonly detailsIn: number[][];
  private readonly readers: number[][];
  private readonly reaches: Map<number, Reach> = new Map();

  constructor(
    private readonly model: BoundModel,
    memberOverrides: ReadonlyMap<number, readonly string[]>,
  ) {
    const { cubes } = model;
    this.formulas = cubes.map((cube) => this.usageOf(cube.rule ? [cube.rule] : [], cube.dimensions));
    this.overrides = cubes.map((cube) => this.usageOf(this.aggregateRules(cube, memberOverrides), []));
    const edges = cubes.flatMap(({ index }) => [
      edgesOf(this.formulas[index]),
      [2 * index, ...edgesOf(this.overrides[index])],
    ]);
    this.readers = edges.map(() => []);
    edges.forEach((needed, node) => needed.forEach((other) => this.readers[other].push(node)));
    const components = stronglyConnected(edges.length, (node) => edges[node]);
    this.components = new Int32Array(edges.length);
    components.forEach((nodes, component) => nodes.forEach((node) => (this.components[node] = component)));
    this.looping = components.map((nodes) => nodes.length > 1 || edges[nodes[0]].includes(nodes[0]));
    this.detailsIn = components.map((nodes) => nodes.filter((node) => node % 2 === 0).map((node) => node / 2));
    this.groups = this.detailsIn
      .map((cubes, component) => ({ cubes, cyclic: this.looping[component] }))
      .filter((group) => group.cubes.length > 0);
  }

  /** Whether the totals of `cube` need the details of `reader`, which reads them. */
  totalsWaitOn(cube: number, reader: number): boolean {
    return this.components[2 * cube + 1] === this.components[2 * reader];
  }

  /** The cubes whose details may both need the totals of `cube` and be needed by them. */
  cycleThroughTotals(cube: number): readonly number[] {
    return this.detailsIn[this.components[2 * cube + 1]];
  }

  /** Whether the totals of a cube may need other totals of the same cube, by way of an override. */
  totalsLoop(cube: number): boolean {
    return this.looping[this.components[2 * cube + 1]];
  }

  /** The cubes whose details or totals may change with the details of these, which are among them. */
  affectedBy(cubes: Iterable<number>): Set<number> {
    const nodes = new Set([...cubes].map((cube) => 2 * cube));
    for (const node of nodes) for (const reader of this.readers[node]) nodes.add(reader);
    return new Set([...nodes].map((node) => node >> 1));
  }

  /** What it takes to interpret a cube's formula, or to compute its totals, given the stored details of all cubes. */
  reachOf(cube: number, part: 'formula' | 'totals'): Reach {
    const key = 2 * cube + Number(part === 'totals');
    let reach = this.reaches.get(key);
    if (reach) return reach;
    const { cubes } = this.model;
    const details = new Set(part === 'totals' ? [cube] : []);
    const totals = new Set(details);
    const rebinds = new Set<number>();
    const usages = new Set([part === 'totals' ? this.overrides[cube] : this.formulas[cube]]);
    if (cubes[cube].virtual) usages.add(this.formulas[cube]);
    const enter = (other: number, usage: Usage): void => {
      usages.add(usage);
      // A cube passes no member on along a dimension that it lacks.
      for (const dimension of cubes[cube].dimensions)
        if (!cubes[other].dimensions.includes(dimension)) rebinds.add(dimension);
    };
    for (const usage of usages) {
      for (const dimension of usage.rebinds) rebinds.add(dimension);
      for (const other of [...usage.reads, ...usage.probes]) {
        details.add(other);
        if (usage.totals.has(other)) enter(other, this.overrides[other]);
        if (usage.totals.has(other)) totals.add(other);
        if (usage.probes.has(other) || cubes[other].virtual) enter(other, this.formulas[other]);
      }
    }
    this.reaches.set(key, (reach = { details: [...details], totals: [...totals], rebinds }));
    return reach;
  }

  private aggregateRules(cube: BoundCube, memberOverrides: ReadonlyMap<number, readonly string[]>): BoundRule[] {
    if (cube.aggregate === 'none') return [];
    const names = cube.dimensions.flatMap((dimension) => {
      const own = cube.overrides.get(dimension);
      return (
        own ?? [this.model.dimensions[dimension].definition.override ?? [], memberOverrides.get(dimension) ?? []].flat()
      );
    });
    const rules = [
      ...names.map((name) => this.model.bindOverride(name, cube)),
      cube.aggregate === 'rule' ? cube.rule : null,
    ];
    return rules.filter((rule) => rule !== null);
  }

  /** `atDetails` has the dimensions that the rules start with at a detail. */
  private usageOf(rules: readonly BoundRule[], atDetails: readonly number[]): Usage {
    const usage: Usage = {
      reads: new Set(),
      totals: new Set(),
      probes: new Set(),
      rebinds: new Set(),
      kinds: new Set(),
    };
    for (const rule of rules) {
      visitRule(rule, (node) => {
        usage.kinds.add(node.kind);
        if (node.kind === 'read') usage.reads.add(node.cube);
        if (node.kind === 'isInput') usage.probes.add(node.cube);
        if (isBinding(node)) usage.rebinds.add(node.dimension);
      });
    }
    if (usage.kinds.has('call')) usage.totals = usage.reads;
    else for (const rule of rules) this.findTotals(rule.body, atDetails, atDetails, usage.totals, new Map());
    return usage;
  }

  private findTotals(
    node: Expression,
    atDetails: readonly number[],
    home: readonly number[],
    totals: Set<number>,
    seen: Map<Expression, Set<string>>,
  ): void {
    const contexts = seen.get(node) ?? new Set();
    if (contexts.has(atDetails.join())) return;
    seen.set(node, contexts.add(atDetails.join()));
    if (
      node.kind === 'read' &&
      !this.model.cubes[node.cube].dimensions.every((dimension) => atDetails.includes(dimension))
    ) {
      totals.add(node.cube);
    }
    let inner = node.kind === 'atHome' ? home : atDetails;
    if (isBinding(node)) {
      inner = atDetails.filter((dimension) => dimension !== node.dimension);
      if (node.kind !== 'at' && node.kind !== 'unbind' && node.kind !== 'forChildren')
        inner = [...inner, node.dimension].sort();
    }
    const bound = boundChildren(node);
    const outside = childrenOf(node);
    for (const child of bound) {
      outside.splice(outside.indexOf(child), 1);
      this.findTotals(child, inner, home, totals, seen);
    }
    for (const child of outside) this.findTotals(child, atDetails, home, totals, seen);
  }
}

const BINDINGS = ['at', 'shift', 'atLastDetail', 'unbind', 'scan', 'forMembers', 'forChildren', 'lookup'] as const;
type Binding = Expression & { kind: (typeof BINDINGS)[number] };

export const isBinding = (node: Expression): node is Binding => (BINDINGS as readonly string[]).includes(node.kind);

/** The children that are evaluated in another context than the node itself. */
function boundChildren(node: Expression): Expression[] {
  if (node.kind === 'scan') return node.condition ? [node.condition, ...node.data] : node.data;
  if (node.kind === 'lookup') return [node.condition, node.data];
  return isBinding(node) || node.kind === 'atHome' ? [node.body] : [];
}

/** Node `2 * cube` stands for a cube's details, and the next for its totals. */
function edgesOf({ reads, totals, probes }: Usage): number[] {
  return [...[...reads, ...probes].map((cube) => 2 * cube), ...[...totals].map((cube) => 2 * cube + 1)];
}
