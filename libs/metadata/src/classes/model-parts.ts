import { CubeCollectionDefn } from './cube-collection-defn.js';
import { CubeDefn } from './cube-defn.js';
import { DimensionDefn } from './dimension-defn.js';
import { ExplicitDimensionSet } from './explicit-dimension-set.js';
import { OrganizerDefn } from './organizer-defn.js';
import type { PartSettings } from './part-defn.js';
import { UserFunctionDefn } from './user-function-defn.js';
import type { WorkingCopy } from './working-copy.js';

/**
 * The same six operations for each kind of part. A part that is in use is renamed or deleted only with `force`. A rename
 * then rewrites every reference; a deletion removes those that are not in rules.
 */
export abstract class ModelParts {
  /** @internal */
  protected readonly working: WorkingCopy;

  /** @internal */
  protected constructor(working: WorkingCopy) {
    this.working = working;
  }

  addDimension(name: string, settings?: PartSettings<'dimension'>): DimensionDefn {
    this.working.apply([{ action: 'add', kind: 'dimension', name, settings }]);
    return this.getDimension(name);
  }

  getDimension(name: string): DimensionDefn {
    return new DimensionDefn(this.working, 'dimension', name);
  }

  getDimensionNames(): string[] {
    return this.working.definition.dimensions.map(({ name }) => name);
  }

  copyDimension(name: string, newName: string): DimensionDefn {
    this.working.apply([{ action: 'copy', kind: 'dimension', name, newName }]);
    return this.getDimension(newName);
  }

  renameDimension(name: string, newName: string, force = false): void {
    this.working.apply([{ action: 'rename', kind: 'dimension', name, newName, force }]);
  }

  deleteDimension(name: string, force = false): void {
    this.working.apply([{ action: 'delete', kind: 'dimension', name, force }]);
  }

  addCube(name: string, settings?: PartSettings<'cube'>): CubeDefn {
    this.working.apply([{ action: 'add', kind: 'cube', name, settings }]);
    return this.getCube(name);
  }

  getCube(name: string): CubeDefn {
    return new CubeDefn(this.working, 'cube', name);
  }

  getCubeNames(): string[] {
    return this.working.definition.cubes.map(({ name }) => name);
  }

  copyCube(name: string, newName: string): CubeDefn {
    this.working.apply([{ action: 'copy', kind: 'cube', name, newName }]);
    return this.getCube(newName);
  }

  renameCube(name: string, newName: string, force = false): void {
    this.working.apply([{ action: 'rename', kind: 'cube', name, newName, force }]);
  }

  deleteCube(name: string, force = false): void {
    this.working.apply([{ action: 'delete', kind: 'cube', name, force }]);
  }

  addUserFunction(name: string, settings?: PartSettings<'function'>): UserFunctionDefn {
    this.working.apply([{ action: 'add', kind: 'function', name, settings }]);
    return this.getUserFunction(name);
  }

  getUserFunction(name: string): UserFunctionDefn {
    return new UserFunctionDefn(this.working, 'function', name);
  }

  getUserFunctionNames(): string[] {
    return this.working.definition.functions.map(({ name }) => name);
  }

  copyUserFunction(name: string, newName: string): UserFunctionDefn {
    this.working.apply([{ action: 'copy', kind: 'function', name, newName }]);
    return this.getUserFunction(newName);
  }

  renameUserFunction(name: string, newName: string, force = false): void {
    this.working.apply([{ action: 'rename', kind: 'function', name, newName, force }]);
  }

  deleteUserFunction(name: string, force = false): void {
    this.working.apply([{ action: 'delete', kind: 'function', name, force }]);
  }

  addExplicitDimensionSet(name: string, settings?: PartSettings<'explicitSet'>): ExplicitDimensionSet {
    this.working.apply([{ action: 'add', kind: 'explicitSet', name, settings }]);
    return this.getExplicitDimensionSet(name);
  }

  getExplicitDimensionSet(name: string): ExplicitDimensionSet {
    return new ExplicitDimensionSet(this.working, 'explicitSet', name);
  }

  getExplicitDimensionSetNames(): string[] {
    return this.working.definition.explicitSets.map(({ name }) => name);
  }

  copyExplicitDimensionSet(name: string, newName: string): ExplicitDimensionSet {
    this.working.apply([{ action: 'copy', kind: 'explicitSet', name, newName }]);
    return this.getExplicitDimensionSet(newName);
  }

  renameExplicitDimensionSet(name: string, newName: string, force = false): void {
    this.working.apply([{ action: 'rename', kind: 'explicitSet', name, newName, force }]);
  }

  deleteExplicitDimensionSet(name: string, force = false): void {
    this.working.apply([{ action: 'delete', kind: 'explicitSet', name, force }]);
  }

  addCubeCollection(name: string, settings?: PartSettings<'collection'>): CubeCollectionDefn {
    this.working.apply([{ action: 'add', kind: 'collection', name, settings }]);
    return this.getCubeCollection(name);
  }

  getCubeCollection(name: string): CubeCollectionDefn {
    return new CubeCollectionDefn(this.working, 'collection', name);
  }

  getCubeCollectionNames(): string[] {
    return this.working.definition.collections.map(({ name }) => name);
  }

  copyCubeCollection(name: string, newName: string): CubeCollectionDefn {
    this.working.apply([{ action: 'copy', kind: 'collection', name, newName }]);
    return this.getCubeCollection(newName);
  }

  renameCubeCollection(name: string, newName: string, force = false): void {
    this.working.apply([{ action: 'rename', kind: 'collection', name, newName, force }]);
  }

  deleteCubeCollection(name: string, force = false): void {
    this.working.apply([{ action: 'delete', kind: 'collection', name, force }]);
  }

  addOrganizer(name: string, settings?: PartSettings<'organizer'>): OrganizerDefn {
    this.working.apply([{ action: 'add', kind: 'organizer', name, settings }]);
    return this.getOrganizer(name);
  }

  getOrganizer(name: string): OrganizerDefn {
    return new OrganizerDefn(this.working, 'organizer', name);
  }

  getOrganizerNames(): string[] {
    return this.working.definition.organizers.map(({ name }) => name);
  }

  copyOrganizer(name: string, newName: string): OrganizerDefn {
    this.working.apply([{ action: 'copy', kind: 'organizer', name, newName }]);
    return this.getOrganizer(newName);
  }

  renameOrganizer(name: string, newName: string, force = false): void {
    this.working.apply([{ action: 'rename', kind: 'organizer', name, newName, force }]);
  }

  deleteOrganizer(name: string, force = false): void {
    this.working.apply([{ action: 'delete', kind: 'organizer', name, force }]);
  }
}
