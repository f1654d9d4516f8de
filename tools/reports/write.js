// `npm run reports`: rewrites each committed file that describes the built code. A test fails while one differs.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { modelJsonSchema } from '#folder';
import { functionReference } from '#metadata';

const printedBy = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8' });

/** A file that is right keeps its time, so that nothing is built again. */
function update(path, text) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  writeFileSync(path, text);
  console.log(`Rewrote ${path}`);
}

update('libs/library/exports.txt', printedBy('tools/reports/describe-library.js'));
update('apps/cli/commands.txt', printedBy('tools/reports/describe-commands.js'));
update('model.schema.json', modelJsonSchema());
update('docs/functions.md', functionReference());
// Nest collects the types of a whole process, so each service is described in its own.
for (const app of ['api', 'admin'])
  update(`apps/${app}/schema.graphql`, JSON.parse(printedBy('tools/schema/describe-service.js', app)).schema);
