import type { AnalyticModelDefn } from './analytic-model-defn.js';
import { PartDefn, type PartSettings } from './part-defn.js';
import { RecordDefn } from './record-defn.js';
import type { WorkingCopy } from './working-copy.js';

export type TreeDefn = PartDefn<'tree'>;

/** A model's records and trees. A type has one model, has its name, and is opened, copied and deleted with it. */
export class AnalyticTypeDefn {
  /** @internal */
  constructor(
    private readonly working: WorkingCopy,
    private readonly model: AnalyticModelDefn,
  ) {}

  get name(): string {
    return this.model.name;
  }

  getModel(): AnalyticModelDefn {
    return this.model;
  }

  /** Saves the model too. */
  save(): Promise<void> {
    return this.model.save();
  }

  addRecord(name: string, settings?: PartSettings<'record'>): RecordDefn {
    this.working.apply([{ action: 'add', kind: 'record', name, settings }]);
    return this.getRecord(name);
  }

  getRecord(name: string): RecordDefn {
    return new RecordDefn(this.working, 'record', name);
  }

  getRecordNames(): string[] {
    return this.working.definition.records.map(({ name }) => name);
  }

  copyRecord(name: string, newName: string): RecordDefn {
    this.working.apply([{ action: 'copy', kind: 'record', name, newName }]);
    return this.getRecord(newName);
  }

  renameRecord(name: string, newName: string, force = false): void {
    this.working.apply([{ action: 'rename', kind: 'record', name, newName, force }]);
  }

  deleteRecord(name: string, force = false): void {
    this.working.apply([{ action: 'delete', kind: 'record', name, force }]);
  }

  addTree(name: string, settings: PartSettings<'tree'>): TreeDefn {
    this.working.apply([{ action: 'add', kind: 'tree', name, settings }]);
    return this.getTree(name);
  }

  getTree(name: string): TreeDefn {
    return new PartDefn(this.working, 'tree', name);
  }

  getTreeNames(): string[] {
    return this.working.definition.trees.map(({ name }) => name);
  }

  copyTree(name: string, newName: string): TreeDefn {
    this.working.apply([{ action: 'copy', kind: 'tree', name, newName }]);
    return this.getTree(newName);
  }

  renameTree(name: string, newName: string, force = false): void {
    this.working.apply([{ action: 'rename', kind: 'tree', name, newName, force }]);
  }

  deleteTree(name: string, force = false): void {
    this.working.apply([{ action: 'delete', kind: 'tree', name, force }]);
  }
}
