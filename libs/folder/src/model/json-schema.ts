import { z } from 'zod';
import { modelSchema } from './model-schema.js';

/** The text of model.schema.json. Draft 7 is the one that editors know best. */
export function modelJsonSchema(): string {
  const { $schema, ...schema } = z.toJSONSchema(modelSchema, { target: 'draft-7', io: 'input', reused: 'ref' });
  return `${JSON.stringify({ $schema, title: 'Cubewright model.yaml', ...schema }, null, 2)}\n`;
}
