// `npm run reports`: rewrites each committed file that describes the built code. A test fails while one differs.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { modelJsonSchema } from '#folder';
import { functionReference } from '#metadata';

const printedBy = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8' });

writeFileSync('libs/library/exports.txt', printedBy('tools/reports/describe-library.js'));
writeFileSync('apps/cli/commands.txt', printedBy('tools/reports/describe-commands.js'));
writeFileSync('model.schema.json', modelJsonSchema());
writeFileSync('docs/functions.md', functionReference());
// Nest collects the types of a whole process, so each service is described in its own.
for (const app of ['api', 'admin'])
  writeFileSync(`apps/${app}/schema.graphql`, JSON.parse(printedBy('tools/schema/describe-service.js', app)).schema);
