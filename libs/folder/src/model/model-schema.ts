import { z } from 'zod';
import { CHOICES } from '#types';

/**
 * The shape of model.yaml, over values typed as an editor types them. It only checks: the definition is built from
 * the YAML itself, which alone has the order of keys and the spelling of scalars. A setting that is null is unset.
 */

const text = z.union([z.string(), z.number(), z.boolean(), z.null()]);
const texts = z.array(text);
const level = z.int().min(0);

/** A zod issue does not list the keys that an object takes, so the message carries them. */
function settings(optional: z.ZodRawShape, required: z.ZodRawShape = {}): z.ZodType {
  const nullable = Object.entries(optional).map(([key, schema]) => [key, z.nullish(schema)]);
  const shape: z.ZodRawShape = { ...required, ...Object.fromEntries(nullable) };
  const known = Object.keys(shape).join(', ');
  return z.strictObject(shape, { error: ({ code }) => (code === 'unrecognized_keys' ? known : undefined) });
}

function part(optional: z.ZodRawShape, required?: z.ZodRawShape): z.ZodType {
  return settings({ ...optional, description: text, note: text }, required);
}

function mapOf(value: z.ZodType): z.ZodType {
  return z.record(z.string(), value);
}

function parts(value: z.ZodType): z.ZodType {
  return mapOf(value.nullable());
}

const attachment = settings(
  { setId: text, effectiveDate: text, root: text, detailsStartLevel: level, discardLevel: level, overrides: text },
  { name: text },
);

const dimension = part({
  total: text,
  override: text,
  members: texts,
  order: z.enum(CHOICES.order),
  tree: z.union([text, attachment]),
  access: text,
  label: text,
});

const cube = part({
  dimensions: texts,
  format: z.enum(CHOICES.format),
  memberOf: text,
  rule: text,
  value: text,
  virtual: z.boolean(),
  overrides: mapOf(text),
  aggregate: z.union([z.enum(CHOICES.aggregate), mapOf(z.enum(CHOICES.balance))]),
  display: text,
});

const collection = part({
  cubes: texts,
  dimensions: texts,
  record: text,
  intermediate: z.boolean(),
  fields: mapOf(text),
  aggregateRecord: text,
  aggregateFields: mapOf(text),
  duplicates: z.enum(CHOICES.duplicates),
  persist: mapOf(z.enum(CHOICES.persist)),
  filters: mapOf(text),
  sort: mapOf(z.union([z.enum(CHOICES.nameSort), texts])),
});

const record = part({
  file: text,
  sheet: text,
  rows: z.array(texts),
  source: text,
  table: text,
  query: text,
  mode: z.enum(CHOICES.mode),
  scenarioManaged: z.boolean(),
  types: mapOf(z.enum(CHOICES.fieldType)),
  derive: mapOf(text),
  unpivot: settings({ to: text }, { from: text, into: text, value: text }),
  csv: settings({
    delimiter: text,
    encoding: text,
    decimal: z.enum(CHOICES.decimal),
    dateOrder: z.enum(CHOICES.dateOrder),
  }),
});

const range = settings({}, { from: text, to: text });
const nodes: z.ZodType = z.lazy(() => mapOf(z.union([nodes, z.array(z.union([text, range, nodes]))]).nullable()));

const treeVersion = part({
  setId: text,
  effectiveDate: text,
  nodes,
  record: text,
  root: text,
  levels: texts,
  parent: text,
  child: text,
});

export const modelSchema: z.ZodType = part(
  {
    circular: settings({
      iterate: z.boolean(),
      maxIterations: z.int().min(1),
      maxChange: z.number().min(0),
      warn: z.boolean(),
    }),
    dimensions: parts(dimension),
    cubes: parts(cube),
    functions: parts(z.union([text, part({ rule: text })])),
    explicitSets: parts(z.union([texts, part({ dimensions: texts })])),
    collections: parts(collection),
    organizers: parts(
      part({ cubes: texts, dimensions: texts, collections: texts, functions: texts, organizers: texts }),
    ),
    records: parts(record),
    trees: parts(z.union([treeVersion, z.array(treeVersion)])),
  },
  { format: z.literal(1), name: text },
);
