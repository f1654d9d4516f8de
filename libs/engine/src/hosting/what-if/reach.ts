import { type BoundCube, visitRule } from '#metadata';
import { type Caller, type CellReference, CubewrightError } from '#types';
import type { Engine } from '../../instance/engine.js';
import { part } from '../../instance/names.js';
import type { Sight } from '../../what-if/explain.js';
import type { Cell } from '../../what-if/requests.js';
import type { Origin } from '../../what-if/tracer.js';
import { readableAddress } from '../reads.js';
import { forbidden, requireWriter } from '../rights.js';
import { collectionsOf, Scope } from '../scope.js';

/** What a caller can reach through any of their collections, for tools that go from one cube to another. */
export class Reach implements Sight {
  /** By cube: the ways to it. */
  private readonly scopes: Map<BoundCube, Scope[]> = new Map();
  private readonly all: Scope[];
  private readonly rules: Map<string, boolean> = new Map();

  constructor(
    private readonly engine: Engine,
    readonly caller: Caller,
  ) {
    const { cubes } = engine.setting.model;
    const collections = caller.administrator ? [null] : collectionsOf(engine, caller).map(({ name }) => name);
    this.all = collections.map((collection) => new Scope(engine, caller, collection));
    for (const scope of this.all) {
      for (const cube of scope.collection?.cubes.map((index) => cubes[index]) ?? cubes)
        this.scopes.set(cube, [...(this.scopes.get(cube) ?? []), scope]);
    }
  }

  cube(name: string): BoundCube {
    return part(new Map([...this.scopes.keys()].map((cube) => [cube.name, cube])), 'cube', name);
  }

  /** What `work` gives in the first collection with that cube in which it is not refused, or else the first refusal. */
  through<Result>(name: string, work: (scope: Scope, cube: BoundCube) => Result): Result {
    const cube = this.cube(name);
    let refusal: CubewrightError | undefined;
    for (const scope of this.scopes.get(cube) ?? []) {
      try {
        return work(scope, cube);
      } catch (error) {
        if (!(error instanceof CubewrightError)) throw error;
        refusal ??= error;
      }
    }
    throw refusal;
  }

  cell({ cube: name, at }: CellReference): Cell {
    return this.through(name, (scope, cube) => {
      const address = readableAddress(scope, cube, at);
      if (cube.memberOf !== null && scope.read(cube, address.slice()) === undefined)
        throw forbidden(`You may not read ${scope.graph.setting.nameCell(cube, address)}.`);
      return { cube, address };
    });
  }

  /** `values` are doubles that the cell has, or has had. */
  sees({ cube, address }: Cell, ...values: number[]): boolean {
    const allows = (scope: Scope): boolean =>
      scope.mayRead(cube, address) && !values.some((value) => scope.conceals(cube, value));
    return this.scopes.get(cube)?.some(allows) ?? false;
  }

  /** A rule is shown only if it names nothing that is hidden, be that in a string or a comment. */
  seesRule({ bound, text }: NonNullable<Origin['rule']>): boolean {
    if (this.caller.administrator) return true;
    let isShown = this.rules.get(text);
    if (isShown !== undefined) return isShown;
    const { model, dimensions } = this.engine.setting;
    const folded = text.toUpperCase();
    isShown = dimensions.every(({ index: dimension, members }) => {
      const scopes = this.all.filter(({ collection }) => collection?.dimensions.includes(dimension));
      const isHidden = (index: number): boolean => !scopes.some((scope) => scope.shows(dimension, index));
      return !members.some(({ index, name }) => name !== '' && isHidden(index) && folded.includes(name.toUpperCase()));
    });
    visitRule(bound, (node) => {
      if (node.kind === 'read' || node.kind === 'isInput') isShown &&= this.scopes.has(model.cubes[node.cube]);
    });
    this.rules.set(text, isShown);
    return isShown;
  }
}

/** Trying values tells as much as entering them, so it takes the same right. */
export function writersReach(engine: Engine, caller: Caller): Reach {
  requireWriter(caller);
  return new Reach(engine, caller);
}
