import { PartDefn } from './part-defn.js';

export class DimensionDefn extends PartDefn<'dimension'> {
  /** Its place in the model's order, from 0. The first wins where a cell is a total in several dimensions. */
  get position(): number {
    return this.working.definition.dimensions.indexOf(this.part);
  }

  /** The dimension override. */
  get aggregateFunction(): string | undefined {
    return this.part.override;
  }

  set aggregateFunction(override: string | undefined) {
    this.set({ override: override ? this.existing('function', override) : null });
  }

  get totalMemberName(): string | undefined {
    return this.part.total;
  }

  set totalMemberName(total: string | undefined) {
    this.set({ total: total || null });
  }
}
