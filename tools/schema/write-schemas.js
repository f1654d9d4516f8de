// Writes each service's schema.graphql from its built code. A test fails while they differ.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

// Nest collects the types of a whole process, so each service is described in its own.
for (const app of ['api', 'admin']) {
  const { schema } = JSON.parse(execFileSync(process.execPath, ['tools/schema/describe-service.js', app]));
  writeFileSync(`apps/${app}/schema.graphql`, schema);
}
