import { isUtf8 } from 'node:buffer';
import { z } from 'zod';
import { CubewrightError, type InstanceAttachment, type InstanceState, STATE_FORMAT } from '#types';

/** What a model folder holds of an instance, beyond its records. */
export interface FolderState {
  state: InstanceState[];
  attachments: InstanceAttachment[];
}

const member = z.union([z.string(), z.object({ node: z.string() })]);
export const errorValue = z.object({ code: z.enum(['#N/A', '#DIV/0', '#NUM', '#VALUE', '#REF', '#CIRC', '#LIMIT']) });

const axis = z
  .object({ dimension: z.string(), members: z.array(member), codes: z.array(z.int().min(0)) })
  .refine(({ members, codes }) => codes.every((code) => code < members.length), 'A code has no member');
const tuples = z
  .object({ axes: z.array(axis).min(1) })
  .refine(({ axes }) => axes.every(({ codes }) => codes.length === axes[0].codes.length), 'The axes differ in length');
const cells = z
  .object({
    cube: z.string(),
    type: z.string(),
    axes: z.array(axis),
    values: z.array(z.union([z.number(), member, errorValue, z.null(), z.literal(false)])),
  })
  .refine(
    ({ axes, values }) => axes.every(({ codes }) => codes.length === values.length),
    'The axes and the values differ in length',
  )
  .refine(({ type, values }) => values.every((value) => fits(type, value)), 'A value is not of the type');
const state = z.object({
  format: z.literal(STATE_FORMAT),
  memberEdits: z.array(z.object({ dimension: z.string(), member, newName: z.string().nullable() })).optional(),
  members: z.array(z.object({ dimension: z.string(), names: z.array(z.string()) })).optional(),
  tuples: z.array(tuples).optional(),
  entries: z.array(cells).optional(),
  kept: z.array(cells).optional(),
  solved: z.array(cells).optional(),
  bases: z.array(z.object({ cube: z.string(), digest: z.string() })).optional(),
});
const [name, level] = [z.string().optional(), z.int().min(0)];
const tree = z.object({
  name: z.string(),
  setId: name,
  effectiveDate: name,
  root: name,
  detailsStartLevel: level,
  discardLevel: level,
  overrides: name,
});
const file = z.object({
  state: z.array(state),
  attachments: z.array(z.object({ dimension: z.string(), tree: tree.nullable() })),
});

function fits(type: string, value: unknown): boolean {
  if (value === null || value === false || (typeof value === 'object' && 'code' in value)) return true;
  if (type === 'number' || type === 'date') return typeof value === 'number';
  return type === 'text' ? typeof value === 'string' : typeof value !== 'number';
}

export function damaged(path: string, message: string, suggestion: string): CubewrightError {
  return CubewrightError.of('DATA_INVALID', [
    { file: path, line: 1, column: 1, message, suggestion, part: null, severity: 'error' },
  ]);
}

/** Reads a JSON file that has a `format` number, of which `newest` is the last that this version knows. */
export function parseVersioned<Content>(
  path: string,
  bytes: Uint8Array,
  newest: number,
  schema: z.ZodType<Content>,
  cure: string,
): Content {
  if (!isUtf8(bytes)) throw damaged(path, 'This file is not in UTF-8, as it was written', cure);
  let content: unknown;
  try {
    content = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw damaged(path, `This is not JSON: ${(error as Error).message}`, cure);
  }
  const format = z.object({ format: z.int().min(1) }).safeParse(content).data?.format;
  if (format === undefined) throw damaged(path, 'This file has no format number', cure);
  if (format > newest)
    throw damaged(path, `This file has format ${format}, and this version reads up to ${newest}`, 'upgrade Cubewright');
  const parsed = schema.safeParse(content);
  if (parsed.success) return parsed.data;
  const [{ path: place, message }] = parsed.error.issues;
  throw damaged(path, `This file is damaged at ${place.join('.')}: ${message}`, cure);
}

export function parseStateFile(path: string, bytes: Uint8Array): FolderState {
  return parseVersioned(path, bytes, STATE_FORMAT, file, 'get it again, or delete it to start from the records alone');
}
