import { PartDefn } from './part-defn.js';

export class ExplicitDimensionSet extends PartDefn<'explicitSet'> {
  getDimensionNames(): string[] {
    return [...this.part.dimensions];
  }

  attachDimension(name: string): this {
    return this.set({ dimensions: this.attached(this.part.dimensions, 'dimension', name) });
  }

  detachDimension(name: string): this {
    return this.set({ dimensions: this.detached(this.part.dimensions, 'dimension', name) });
  }
}
