// Writes model.schema.json from the loader's built code. A test fails while they differ.
import { writeFileSync } from 'node:fs';
import { modelJsonSchema } from '#folder';

writeFileSync(new URL('../../model.schema.json', import.meta.url), modelJsonSchema());
