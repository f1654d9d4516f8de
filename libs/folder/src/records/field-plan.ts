import type { RecordNeeds } from '#metadata';
import { fieldKey, type RecordDefinition } from '#types';
import type { WantedHeadings } from './find-header.js';

export const INSTANCE_FIELD = 'PROBINST';

/** Where a field comes from. */
export type FieldOrigin =
  | { from: 'column' | 'unpivotHeading' | 'unpivotCell'; name: string }
  | { from: 'template'; name: string; literals: string[]; parts: FieldOrigin[] };

/** A field that is no template, and how it is used. */
export interface BaseField {
  origin: FieldOrigin;
  optional: boolean;
  /** Nothing reads its text. */
  numbersOnly: boolean;
}

/** Traces the fields that a load needs, through `derive` and `unpivot`, back to columns. */
export class FieldPlan implements WantedHeadings {
  readonly baseFields = new Map<FieldOrigin, BaseField>();
  private readonly origins = new Map<string, FieldOrigin>();
  private readonly traced = new Set<FieldOrigin>();

  constructor(
    private readonly record: RecordDefinition,
    needs: RecordNeeds,
    private readonly aliases?: ReadonlyMap<string, string>,
  ) {
    if (record.unpivot) {
      const { into, value } = record.unpivot;
      this.origins.set(fieldKey(into), { from: 'unpivotHeading', name: into });
      this.origins.set(fieldKey(value), { from: 'unpivotCell', name: value });
    }
    // A template sees the fields before it, so one that uses its own name means the column.
    for (const { field, template } of record.derive) {
      const pieces = template.split(/\{([^{}]+)\}/);
      const literals = pieces.filter((_, index) => index % 2 === 0);
      const parts = pieces.filter((_, index) => index % 2 === 1).map((name) => this.originOf(name));
      this.origins.set(fieldKey(field), { from: 'template', name: field, literals, parts });
    }
    for (const { field, as, optional } of needs.fields) this.use(this.originOf(field), optional, as === 'number');
  }

  /** The headings by which the header row is known. */
  get requiredHeadings(): string[] {
    const columns = [...this.baseFields.values()].filter(
      ({ origin, optional }) => origin.from === 'column' && !optional,
    );
    const { from, to } = this.record.unpivot ?? {};
    return [...columns.map(({ origin }) => origin.name), ...[from, to].filter((name) => name !== undefined)];
  }

  keyOf(heading: string): string {
    const key = fieldKey(heading);
    return this.aliases?.get(key) ?? key;
  }

  originOf(field: string): FieldOrigin {
    const origin = this.origins.get(fieldKey(field)) ?? { from: 'column', name: field.trim() };
    this.origins.set(fieldKey(field), origin);
    return origin;
  }

  private use(origin: FieldOrigin, optional: boolean, asNumber: boolean): void {
    if (origin.from === 'template') {
      if (this.traced.has(origin)) return;
      this.traced.add(origin);
      for (const part of origin.parts) this.use(part, false, false);
      return;
    }
    const known = this.baseFields.get(origin) ?? { optional: true, numbersOnly: true };
    this.baseFields.set(origin, {
      origin,
      optional: known.optional && optional,
      numbersOnly: known.numbersOnly && asNumber,
    });
  }
}
