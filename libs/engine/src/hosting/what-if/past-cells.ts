import { BLANK, type BoundCube, type Member, toCellValue } from '#metadata';
import type { CellValue, ChangedCell, EnteredCell, HistoryRequest } from '#types';
import type { Engine } from '../../instance/engine.js';
import { invalid } from '../../instance/names.js';
import type { Dimension } from '../../members/dimension.js';
import { findStateMember, type MemberHistory } from '../../state/member-history.js';
import { addressOf, type Cell, membersAt } from '../../what-if/requests.js';
import { memberKey } from '../member-key.js';
import { evaluationOf } from './evaluation-of.js';
import type { Reach } from './reach.js';

/** A cell of the history, under today's names. */
export interface PastCell extends Cell {
  before: CellValue;
  after: CellValue;
  /** Whether the caller may know all of it. */
  isVisible: boolean;
}

export interface HistoryFilter {
  /** Pieces of JSON that a stored list of cells has if one of its cells can match. */
  marks: string[];
  /** Those of the cells that match, and that the caller may see. */
  pick(cells: readonly EnteredCell[]): ChangedCell[];
}

/** Reads the cells of the history for one caller, following members through the renames since. */
export class PastCells {
  private readonly cubes: Map<string, BoundCube>;

  constructor(
    private readonly engine: Engine,
    private readonly edits: MemberHistory,
    private readonly reach: Reach,
  ) {
    this.cubes = new Map(engine.setting.model.cubes.map((cube) => [cube.name, cube]));
  }

  /** `null` if the model no longer has that cell, or a member that was its value. */
  locate({ cube: name, at, before, after, memberEdits }: EnteredCell): PastCell | null {
    const { setting } = this.engine;
    const cube = this.cubes.get(name);
    const along = cube?.dimensions.map((index) => setting.dimensions[index]);
    if (!cube || along?.length !== Object.keys(at).length || !along.every((one) => Object.hasOwn(at, one.name)))
      return null;
    const members = along.map((dimension) => this.member(dimension, at[dimension.name], memberEdits));
    if (members.includes(undefined)) return null;
    const cell = { cube, address: Int32Array.from(members as Member[], ({ index }) => index) };
    if (cube.memberOf === null) return { ...cell, before, after, isVisible: this.reach.sees(cell) };

    const dimension = setting.dimensions[cube.memberOf];
    const values = [before, after].map((value) =>
      typeof value === 'string' ? this.member(dimension, value, memberEdits) : null,
    );
    if (values.includes(undefined)) return null;
    const [was, became] = values.map((member) => (member ? memberKey(dimension, member) : null));
    const isVisible = this.reach.sees(cell, ...values.map((member) => (member ? member.index + 1 : BLANK)));
    return { ...cell, before: was, after: became, isVisible };
  }

  /** The member that had this key after that many renames and removals. */
  member(dimension: Dimension, key: string, since: number = 0): Member | undefined {
    const [detail, node] = [key, { node: key.replace(/^NODE\./, '') }].map((member) =>
      this.edits.follow(dimension.name, member, since),
    );
    if (detail !== key) return detail === null ? undefined : findStateMember(dimension, detail);
    const isRenamed = node !== null && typeof node === 'object' && node.node !== key.replace(/^NODE\./, '');
    return isRenamed && !dimension.detail(key) ? findStateMember(dimension, node) : dimension.find(key);
  }

  present({ cube, address }: Cell): CellValue {
    const { setting } = this.engine;
    const cell = this.engine.current().cell(cube, address);
    const value = setting.decode(cube, cell);
    const isMember = cube.memberOf !== null && typeof value === 'object';
    return isMember ? memberKey(setting.dimensions[cube.memberOf], value as Member) : toCellValue(value);
  }

  mayKnowPresent(cell: Cell): boolean {
    return this.reach.sees(cell, this.engine.current().cell(cell.cube, cell.address));
  }

  filter({ cube: name, at }: Pick<HistoryRequest, 'cube' | 'at'>): HistoryFilter {
    const { setting } = this.engine;
    if (at && !name) throw invalid('Give the cube that the address is in.');
    const wanted = name ? this.wanted(name, at ?? {}) : null;
    const marks = wanted ? [`"cube":${JSON.stringify(wanted.cube.name)}`] : [];
    for (const [dimension, member] of wanted?.members ?? []) {
      const hasOneName = !this.edits.edits.some((edit) => edit.dimension === dimension.name);
      if (hasOneName && !member.aggregate) marks.push(JSON.stringify({ [dimension.name]: member.name }).slice(1, -1));
    }
    const matches = (cell: Cell): boolean =>
      membersAt(setting, cell).every((member, axis) => {
        const dimension = setting.dimensions[cell.cube.dimensions[axis]];
        return dimension.contains(wanted?.members.get(dimension) ?? member, member);
      });
    const show = (stored: EnteredCell): ChangedCell | [] => {
      if (stored.displaced || (wanted && stored.cube !== wanted.cube.name)) return [];
      const cell = this.locate(stored);
      // Nothing tells any more who could see a cell that is gone.
      const isShown = cell ? cell.isVisible && matches(cell) : this.reach.caller.administrator && !wanted?.members.size;
      if (!isShown) return [];
      const { before, after } = cell ?? stored;
      const address = cell ? addressOf(setting, cell) : stored.at;
      return { cube: stored.cube, at: address, before: evaluationOf(before), after: evaluationOf(after) };
    };
    return { marks, pick: (cells) => cells.flatMap(show) };
  }

  private wanted(
    name: string,
    at: Readonly<Record<string, string>>,
  ): { cube: BoundCube; members: Map<Dimension, Member> } {
    return this.reach.through(name, (scope, cube) => {
      scope.names.along(cube, at);
      const given = [...scope.names.given(at)];
      return { cube, members: new Map(given.map(([dimension, key]) => [dimension, scope.member(dimension, key)])) };
    });
  }
}
