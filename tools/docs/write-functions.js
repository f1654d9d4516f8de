// Writes docs/functions.md from the table of built-ins. It reads the built code, so build first.
import { writeFileSync } from 'node:fs';
import { functionReference } from '#metadata';

writeFileSync(new URL('../../docs/functions.md', import.meta.url), functionReference());
