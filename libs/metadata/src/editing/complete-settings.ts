import { z } from 'zod';
import { CHOICES, fieldKey, CubewrightError, type EditedSettings, type PartKind, type TreeItem } from '#types';
import { didYouMean } from '../validation/problems.js';
import { copyOf } from './part-kinds.js';

/** The settings of each kind of part as a program gives them, with the same defaults and letter case as model.yaml. */
function describeSettings(): Record<PartKind | 'model', z.ZodObject> {
  const text = z.string();
  const name = z.string().toUpperCase();
  const flag = z.boolean().default(false);
  const level = z.int().min(0).default(0);
  const scalar = z.union([text, z.number().transform(String)]);
  const list = (item: z.ZodType): z.ZodType => z.array(item).default([]);
  const byPart = (value: z.ZodType): z.ZodType => z.record(name, value).default({});
  const choice = (words: readonly string[]): z.ZodType => z.enum(words).default(words[0]);
  const maybe = (value: z.ZodType): z.ZodType =>
    value
      .nullish()
      .transform((given) => given ?? undefined)
      .optional();
  const part = (shape: z.ZodRawShape): z.ZodObject =>
    z.strictObject({ description: maybe(text), note: maybe(text), ...shape });

  const node = z.strictObject({ kind: z.literal('node'), name: text, children: list(z.lazy(() => item)) });
  const item: z.ZodType = z.discriminatedUnion('kind', [
    node,
    z.strictObject({ kind: z.literal('detail'), name: text }),
    z.strictObject({ kind: z.literal('range'), from: text, to: text }),
  ]) as z.ZodType<TreeItem>;
  const shape = z.discriminatedUnion('form', [
    z.strictObject({ form: z.literal('nodes'), root: node }),
    z.strictObject({ form: z.literal('levels'), record: name, root: text, levels: z.array(text) }),
    z.strictObject({ form: z.literal('links'), record: name, parent: text, child: text }),
  ]);
  const dated = { setId: maybe(text), effectiveDate: maybe(text) };
  const attachment = { name, ...dated, root: maybe(text), detailsStartLevel: level, discardLevel: level };
  const sort = z.discriminatedUnion('by', [
    z.strictObject({ by: z.literal('name'), descending: flag }),
    z.strictObject({ by: z.literal('keys'), keys: z.array(z.strictObject({ cube: name, descending: flag })) }),
  ]);
  const balances = z.record(name, z.enum(CHOICES.balance));
  const byField = (value: z.ZodRawShape): z.ZodType =>
    z
      .array(z.strictObject({ field: text, ...value }))
      .refine((all) => new Set(all.map(({ field }) => fieldKey(String(field)))).size === all.length, {
        error: 'a field is listed twice',
      })
      .default([]);

  return {
    model: part({
      circular: z
        .strictObject({
          iterate: flag,
          maxIterations: z.int().min(1).default(100),
          maxChange: z.number().min(0).default(0.001),
          warn: flag,
        })
        .prefault({}),
    }),
    dimension: part({
      total: maybe(text),
      override: maybe(name),
      members: list(text),
      order: choice(CHOICES.order),
      tree: maybe(z.strictObject({ ...attachment, overrides: maybe(name) })),
      access: maybe(name),
      label: maybe(name),
    }),
    cube: part({
      dimensions: list(name),
      format: choice(CHOICES.format),
      memberOf: maybe(name),
      rule: maybe(text),
      value: maybe(scalar),
      virtual: flag,
      overrides: byPart(name),
      aggregate: maybe(z.union([z.enum(CHOICES.aggregate), balances])),
      display: maybe(text),
    }),
    function: part({ rule: text.default('') }),
    explicitSet: part({ dimensions: list(name) }),
    collection: part({
      cubes: list(name),
      dimensions: list(name),
      record: maybe(name),
      intermediate: flag,
      fields: byPart(text.nullable()),
      aggregateRecord: maybe(name),
      aggregateFields: byPart(text.nullable()),
      duplicates: choice(CHOICES.duplicates),
      persist: byPart(z.enum(CHOICES.persist)),
      filters: byPart(name),
      sort: byPart(sort),
    }),
    organizer: part(
      Object.fromEntries(
        ['cubes', 'dimensions', 'collections', 'functions', 'organizers'].map((key) => [key, list(name)]),
      ),
    ),
    record: part({
      ...Object.fromEntries(['file', 'sheet', 'source', 'table', 'query'].map((key) => [key, maybe(text)])),
      rows: maybe(z.array(z.array(z.union([scalar, z.null().transform(() => '')])))),
      mode: choice(CHOICES.mode),
      scenarioManaged: flag,
      types: byField({ type: z.enum(CHOICES.fieldType) }),
      derive: byField({ template: text }),
      unpivot: maybe(z.strictObject({ from: text, to: maybe(text), into: text, value: text })),
      csv: z
        .strictObject({
          delimiter: maybe(text.regex(/^[^"\r\n]$/u, 'a delimiter is one character, other than a quote or a line end')),
          encoding: maybe(text),
          decimal: maybe(z.enum(CHOICES.decimal)),
          dateOrder: maybe(z.enum(CHOICES.dateOrder)),
        })
        .default({} as never),
    }),
    tree: part({ versions: z.array(z.strictObject({ ...dated, shape })).min(1) }),
  };
}

let schemas: ReturnType<typeof describeSettings> | undefined;

/** Checks the shape of settings, and fills in the rest. Whether they fit the model is left to validation. */
export function completeSettings(kind: PartKind | 'model', owner: string, settings: EditedSettings): object {
  const schema = (schemas ??= describeSettings())[kind];
  const known = Object.keys(schema.shape);
  const unknown = Object.keys(settings).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const cure = didYouMean(unknown, known) ?? `use ${known.join(', ')}`;
    throw new CubewrightError('INVALID_ARGUMENT', `Unknown setting ${unknown} of ${owner}; ${cure}`);
  }
  const given = Object.entries(settings).filter(([, value]) => value !== null);
  const { data, error } = schema.safeParse(Object.fromEntries(given), { jitless: true });
  if (!error) return copyOf(data);
  const [{ path, message }] = error.issues;
  throw new CubewrightError('INVALID_ARGUMENT', `The setting ${path.join('.')} of ${owner} is wrong. ${message}`);
}
