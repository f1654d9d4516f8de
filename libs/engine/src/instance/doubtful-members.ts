import { type BoundCube, type BoundModel, type Member, nodesOf } from '#metadata';
import type { Message, RecordTable } from '#types';
import type { Dimension } from '../members/dimension.js';
import { periodOf } from '../members/member-names.js';
import type { Setting } from '../model/setting.js';
import type { Feed } from './load-records.js';

/** How many of a dimension's details show whether it is one of periods. */
const SAMPLE = 25;

const groupingCubes = new WeakMap<BoundModel, ReadonlySet<number>>();

/** Warnings of names in the records that load, but whose values would then be missed. Each field gives one. */
export function* doubtfulMembers({ model, dimensions }: Setting, feeds: readonly Feed[]): Generator<Message> {
  for (const { mapping, table } of feeds.filter(({ ofTotals }) => !ofTotals)) {
    for (const [index, field] of mapping.dimensions) {
      const { members, tree } = model.dimensions[index].definition;
      // What a tree lacks is an orphan, which has its own warning.
      if (!tree) yield* oddPeriod(dimensions[index], members, table, field);
    }
    for (const [index, field] of mapping.cubes) {
      const cube = model.cubes[index];
      if (cube.memberOf === null) continue;
      const dimension = dimensions[cube.memberOf];
      const { codes, texts } = table.texts(field);
      const code = texts.findIndex((name) => dimension.aggregateNamed(name) && !dimension.detail(name));
      const message = code >= 0 && groupedUnderTotal(model, cube, dimension.find(texts[code]) as Member);
      if (!message) continue;
      const { file, line, column } = table.place(codes.indexOf(code), field);
      yield { ...message, text: `${file}:${line}:${column} ${message.text}` };
    }
  }
}

/** GROUPSUM runs at the details of its target, and their sum leaves out what was placed in a total itself. */
export function groupedUnderTotal(model: BoundModel, cube: BoundCube, member: Member): Message | null {
  if (!member.aggregate || !cubesThatGroup(model).has(cube.index)) return null;
  return {
    code: 'GROUP_IS_TOTAL',
    severity: 'warning',
    text: `${cube.name} holds "${member.name}", which is a total, so grouping by ${cube.name} leaves it out of every sum; choose a member under that total`,
    params: [cube.name, member.name],
  };
}

/** The member cubes by which a rule groups at details only. */
function cubesThatGroup(model: BoundModel): ReadonlySet<number> {
  const known = groupingCubes.get(model);
  if (known) return known;
  const found = new Set<number>();
  for (const { rule, aggregate, overrides, dimensions } of model.cubes) {
    for (const node of rule && aggregate !== 'rule' ? nodesOf(rule.body, true) : []) {
      if (node.kind !== 'inGroup' || node.dimension === null) continue;
      const { override } = model.dimensions[node.dimension].definition;
      if (!dimensions.includes(node.dimension) || overrides.has(node.dimension) || override) continue;
      for (const part of nodesOf(node.association, false)) if (part.kind === 'read') found.add(part.cube);
    }
  }
  groupingCubes.set(model, found);
  return found;
}

/** `2028-3` or `2028-03-01` among months is a period of its own, and the first also ends their being dates. */
function oddPeriod(dimension: Dimension, declared: readonly string[], table: RecordTable, field: string): Message[] {
  const shapeOf = (name: string): string => (periodOf(name) ? name.replace(/\d/g, '0') : '');
  const sample = dimension.members.slice(0, Math.min(SAMPLE, dimension.detailCount)).map(({ name }) => name);
  const shapes = sample.map(shapeOf);
  const usual = shapes.find((shape) => shape && shapes.filter((other) => other === shape).length * 2 > shapes.length);
  if (!usual) return [];
  const { codes, texts } = table.texts(field);
  const code = texts.findIndex((text) => {
    const name = dimension.canonicalName(text);
    return name !== '' && shapeOf(name) !== usual && !declared.includes(name);
  });
  if (code < 0) return [];
  const { file, line, column } = table.place(codes.indexOf(code), field);
  const outcome = dimension.isDate ? 'is a period of its own' : 'makes it no date dimension';
  const text = `"${texts[code]}" is not written like "${sample[shapes.indexOf(usual)]}" and the other periods of ${dimension.name}, and ${outcome}; write it as they are, or list it in members`;
  return [
    {
      code: 'ODD_PERIOD',
      severity: 'warning',
      text: `${file}:${line}:${column} ${text}`,
      params: [file, `${line}`, `${column}`],
    },
  ];
}
