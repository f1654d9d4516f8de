import { CubewrightError, type CubeFormat } from '#types';
import { bindModel } from '../binding/bind-model.js';
import { causes, effects } from '../graph/causes-and-effects.js';
import { circularSystem } from '../graph/circular-system.js';
import { PartDefn, withEntry } from './part-defn.js';
import { RuleDefn, ruleText, type RuleSource } from './rules/rule-defn.js';

export class CubeDefn extends PartDefn<'cube'> {
  get format(): CubeFormat {
    return this.part.format;
  }

  set format(format: CubeFormat) {
    this.set({ format });
  }

  get virtual(): boolean {
    return this.part.virtual;
  }

  set virtual(virtual: boolean) {
    this.set({ virtual });
  }

  /** The dimension whose members a cube of format `member` holds. */
  get valueDimensionName(): string | undefined {
    return this.part.memberOf;
  }

  set valueDimensionName(memberOf: string | undefined) {
    this.set({ memberOf });
  }

  get calculateAggregates(): boolean {
    const { format, aggregate = format === 'number' ? 'sum' : 'none' } = this.part;
    return aggregate !== 'none';
  }

  set calculateAggregates(on: boolean) {
    if (on === this.calculateAggregates) return;
    const isDefault = on === (this.format === 'number');
    this.set({ aggregate: isDefault ? null : on ? 'sum' : 'none' });
  }

  get dimensionCount(): number {
    return this.part.dimensions.length;
  }

  getDimensionNames(): string[] {
    return [...this.part.dimensions];
  }

  attachDimension(name: string): this {
    return this.set({ dimensions: this.attached(this.part.dimensions, 'dimension', name) });
  }

  detachDimension(name: string): this {
    return this.set({ dimensions: this.detached(this.part.dimensions, 'dimension', name) });
  }

  /** A copy, whose text is empty for an input cube. */
  getRule(): RuleDefn {
    return new RuleDefn(this.part.rule, this.working.definition);
  }

  /** `null`, or empty text, makes it an input cube. */
  setRule(rule: RuleSource | null): this {
    this.set({ rule: (rule !== null && ruleText(rule, this.working.definition)) || null });
    if (this.working.definition.circular.warn) this.working.validate();
    return this;
  }

  /** The user function that gives this cube's totals along a dimension. */
  getDimensionAggregate(dimension: string): string | undefined {
    return this.part.overrides[this.held(this.part.dimensions, 'dimension', dimension)];
  }

  setDimensionAggregate(dimension: string, userFunction: string | null): this {
    const { overrides, dimensions } = this.part;
    const name = userFunction ? this.existing('function', userFunction) : undefined;
    return this.set({ overrides: withEntry(overrides, this.held(dimensions, 'dimension', dimension), name) });
  }

  /** This and the next two need a valid model. */
  getCauses(extent: 'direct' | 'all' | 'inputs' = 'direct'): string[] {
    return causes(bindModel(this.working.definition), [this.name], oneOf(extent, 'direct', 'all', 'inputs'));
  }

  getEffects(extent: 'direct' | 'all' = 'direct'): string[] {
    return effects(bindModel(this.working.definition), [this.name], oneOf(extent, 'direct', 'all'));
  }

  /** The cubes on a cycle with this one: all of them, or those that have a dimension. */
  getCircularDeps(dimension?: string): string[] {
    const { definition } = this.working;
    const system = circularSystem(bindModel(definition), [this.name]);
    if (dimension === undefined) return system;
    const along = this.existing('dimension', dimension);
    const cubes = definition.cubes.filter(
      ({ name, dimensions }) => system.includes(name) && dimensions.includes(along),
    );
    return cubes.map(({ name }) => name);
  }
}

function oneOf<Word extends string>(word: Word, ...choices: Word[]): Word {
  if (choices.includes(word)) return word;
  throw new CubewrightError('INVALID_ARGUMENT', `Unknown extent ${word}; use ${choices.join(', ')}`);
}
