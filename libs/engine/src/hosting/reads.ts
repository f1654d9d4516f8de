import type { BoundCube } from '#metadata';
import type { Address, Caller, CollectionOutline, HostedLimits, HostedMember, MembersRequest } from '#types';
import type { Engine } from '../instance/engine.js';
import { requireText } from '../instance/names.js';
import { UNBOUND } from '../interpreter/context.js';
import { checkLimit, wholeNumber } from './request-checks.js';
import { collectionsOf, type Scope } from './scope.js';
import { dimensionLevel } from './views/dimension-level.js';

/** The address of a cell that the caller may read. A dimension left out is unbound. */
export function readableAddress(scope: Scope, cube: BoundCube, at: Address | null | undefined): Int32Array {
  const { dimensions } = scope.graph.setting;
  const names = scope.names.along(cube, at ?? {});
  const address = new Int32Array(names.length);
  names.forEach(
    (name, axis) =>
      (address[axis] = name === undefined ? UNBOUND : scope.member(dimensions[cube.dimensions[axis]], name).index),
  );
  scope.requireOpen(cube, address);
  return address;
}

export function listMembers(scope: Scope, request: MembersRequest, limits: HostedLimits): HostedMember[] {
  const dimension = scope.names.dimension(request.dimension);
  const search = requireText(request.search ?? '', 'The search text').toLowerCase();
  const offset = wholeNumber(request.offset, 'offset', 0);
  const { items } = dimensionLevel(
    scope,
    dimension,
    { dimension: dimension.name, filter: request.filter },
    { openLevels: Infinity },
  );
  const found = search
    ? items.filter(({ index }) => {
        const member = dimension.members[index];
        return [member.name, scope.labelOf(dimension, member)].some((text) => text?.toLowerCase().includes(search));
      })
    : items;
  const page = found.slice(offset, offset + wholeNumber(request.limit, 'limit', found.length));
  checkLimit(
    limits,
    'requestCells',
    page.length,
    `This list of ${dimension.name} has # members`,
    'Give a limit and an offset',
  );
  return page.map(({ index, aggregate, depth }) => {
    const member = dimension.members[index];
    const parent = scope.parentOf(dimension, member)?.name ?? null;
    return {
      name: member.name,
      parent,
      aggregate,
      key: scope.keyOf(dimension, member),
      label: scope.labelOf(dimension, member),
      depth,
    };
  });
}

export function outlineCollections(engine: Engine, caller: Caller): CollectionOutline[] {
  const { dimensions, cubes } = engine.setting.model;
  return collectionsOf(engine, caller).map((collection) => ({
    name: collection.name,
    description: collection.definition.description ?? null,
    dimensions: collection.dimensions.map((index) => {
      const { name, definition, fieldType } = dimensions[index];
      return { name, description: definition.description ?? null, type: fieldType };
    }),
    cubes: collection.cubes.map((index) => {
      const { name, definition, format, memberOf, rule } = cubes[index];
      return {
        name,
        description: definition.description ?? null,
        dimensions: cubes[index].dimensions.map((dimension) => dimensions[dimension].name),
        format,
        memberOf: memberOf === null ? null : dimensions[memberOf].name,
        display: definition.display ?? null,
        calculated: rule !== null,
      };
    }),
  }));
}
