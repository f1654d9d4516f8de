import { fieldKey, type RecordDefinition } from '#types';
import { bindModel } from '../binding/bind-model.js';
import { fieldNeeds } from '../records/field-needs.js';
import { PartDefn } from './part-defn.js';

/** A record of an analytic type. */
export class RecordDefn extends PartDefn<'record'> {
  get mode(): RecordDefinition['mode'] {
    return this.part.mode;
  }

  set mode(mode: RecordDefinition['mode']) {
    this.set({ mode });
  }

  get scenarioManaged(): boolean {
    return this.part.scenarioManaged;
  }

  set scenarioManaged(scenarioManaged: boolean) {
    this.set({ scenarioManaged });
  }

  /** Its place in the order in which records are read and written, from 0. */
  get syncOrder(): number {
    return this.working.definition.records.indexOf(this.part);
  }

  set syncOrder(position: number) {
    this.moveTo(position);
  }

  /** The fields that a valid model reads or writes. Mapping a field is what selects it. */
  getSelectedFields(): string[] {
    const fields = fieldNeeds(bindModel(this.working.definition)).get(this.name)?.fields ?? [];
    return [...new Set(fields.map(({ field }) => fieldKey(field)))];
  }
}
