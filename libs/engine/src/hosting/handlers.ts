import type { Caller, HostedLimits, HostedOperation, HostedReply, HostedRequest } from '#types';
import type { Engine } from '../instance/engine.js';
import type { Instance } from '../instance/instance.js';
import { Names, part } from '../instance/names.js';
import type { Dimension } from '../members/dimension.js';
import { checkEntry } from './entries.js';
import type { InstanceWriter } from './instance-writer.js';
import type { NetChanges } from './net-changes.js';
import { listMembers, outlineCollections, readableAddress } from './reads.js';
import { checkLimit, newMemberName, requireList } from './request-checks.js';
import { hidesMembers, isGuarded } from './restriction.js';
import { requireAdministrator, requireWriter } from './rights.js';
import { collectionsOf, Scope } from './scope.js';
import { readData } from './views/data-rows.js';
import { readGrid } from './views/grid.js';
import { narrowView } from './views/narrow-view.js';
import { Reach, writersReach } from './what-if/reach.js';
import { explainWithin, goalSeekWithin, readCrossings, spreadWithin } from './what-if/within-reach.js';

export type Handlers = {
  [Name in HostedOperation]: (caller: Caller, request: HostedRequest<Name>) => HostedReply<Name>;
};

/** The operations whose request and reply are plain data. */
export function handlersOf(
  engine: Engine,
  plan: Instance,
  writer: InstanceWriter,
  netChanges: NetChanges,
  limits: HostedLimits,
): Handlers {
  const { model } = engine.setting;
  const limited = <Cell>(given: readonly Cell[]): readonly Cell[] => {
    const cells = requireList(given, 'cells');
    checkLimit(limits, 'requestCells', cells.length, 'The request has # cells', 'Send them in several requests');
    return cells;
  };
  return {
    collections: (caller) => outlineCollections(engine, caller),
    members: (caller, request) => listMembers(new Scope(engine, caller, request.collection), request, limits),
    grid: (caller, request) => readGrid(new Scope(engine, caller, request.collection), request, limits),
    narrowView: (caller, request) => narrowView(new Scope(engine, caller, request.collection), request),
    getData: (caller, request) => readData(new Scope(engine, caller, request.collection), request, limits, netChanges),
    cells: (caller, { collection, cells }) => {
      const scope = new Scope(engine, caller, collection);
      return limited(cells).map(({ cube: name, at }) => {
        const cube = scope.names.cube(name);
        return scope.cell(cube, readableAddress(scope, cube, at));
      });
    },
    cellProperties: (caller, { collection, cube: name, at }) => {
      const scope = new Scope(engine, caller, collection);
      const cube = scope.names.cube(name);
      scope.names.complete(cube, at ?? {});
      const address = readableAddress(scope, cube, at);
      return { ...plan.propertiesAt(cube, address), editable: scope.cell(cube, address).editable };
    },
    // No cube is ever out of date here, which leaves only the name to check.
    calculateCube: (caller, { cube }) => {
      const usable = caller.administrator
        ? model.cubes
        : collectionsOf(engine, caller).flatMap(({ cubes }) => cubes.map((index) => model.cubes[index]));
      part(new Map(usable.map((other) => [other.name, other])), 'cube', cube);
      return null;
    },
    evaluate: (caller, { rule, at }) => {
      requireAdministrator(caller, 'evaluate a rule');
      const value = plan.evaluate(rule, at ?? {});
      return value !== null && typeof value === 'object' ? { value: null, error: value.code } : { value, error: null };
    },
    explain: (caller, request) => explainWithin(engine, new Reach(engine, caller), request),
    goalSeek: (caller, request) => goalSeekWithin(engine, writersReach(engine, caller), request),
    crossings: (caller, request) => readCrossings(new Scope(engine, caller, request.collection), request, limits),
    spread: (caller, request) => {
      requireWriter(caller);
      writer.enter(caller, spreadWithin(new Scope(engine, caller, request.collection), request, limits));
      return null;
    },
    profile: (caller) => (requireAdministrator(caller, 'see the profile'), plan.profile()),
    setData: (caller, { collection, cells, createMembers }) => {
      const scope = new Scope(engine, caller, collection);
      writer.enter(
        caller,
        limited(cells).map((entry) => checkEntry(scope, entry, Boolean(createMembers))),
      );
      return null;
    },
    addMember: (caller, { dimension, name }) =>
      writer.addMember(editableDimension(engine, caller, dimension), newMemberName(name)),
    renameMember: (caller, { dimension, name, newName }) =>
      writer.editMember(editableDimension(engine, caller, dimension), name, newMemberName(newName)),
    removeMember: (caller, { dimension, name }) => {
      const target = editableDimension(engine, caller, dimension);
      if (hidesMembers(model))
        requireAdministrator(
          caller,
          'remove a member from a model that hides members: cells of theirs would go with it',
        );
      return writer.editMember(target, name, null);
    },
  };
}

function editableDimension(engine: Engine, caller: Caller, name: string): Dimension {
  const { setting } = engine;
  requireWriter(caller);
  if (caller.administrator) return new Names(setting).dimension(name);
  const usable = collectionsOf(engine, caller).flatMap(({ dimensions }) =>
    dimensions.map((index) => setting.dimensions[index]),
  );
  const dimension = part(new Map(usable.map((other) => [other.name, other])), 'dimension', name);
  if (isGuarded(setting.model, dimension.index))
    requireAdministrator(caller, `change the members of ${dimension.name}`);
  return dimension;
}
