// Generates the console's types from the GraphQL schemas, then bundles it into dist/console. Each step is skipped
// when its output is newer than all that it is made from.
import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isStale } from './freshness.js';

const GENERATED = 'apps/console/src/graphql/generated';
const PAGE = 'dist/console/index.html';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.\w+$/.test(name) && !/\.(spec|d)\.ts$|\btesting\b/.test(name))
    .map((name) => join(folder, name));

for (const app of ['api', 'admin']) {
  const [schema, types] = [`apps/${app}/schema.graphql`, `${GENERATED}/${app}-schema.d.ts`];
  if (!isStale(types, [schema])) continue;
  const { buildSchema, introspectionFromSchema } = await import('graphql');
  const { minifyIntrospection, outputIntrospectionFile } = await import('@gql.tada/internal');
  const introspection = minifyIntrospection(introspectionFromSchema(buildSchema(readFileSync(schema, 'utf8'))));
  const text = outputIntrospectionFile(introspection, { fileType: '.d.ts', shouldPreprocess: true });
  mkdirSync(GENERATED, { recursive: true });
  // The rest would make this schema the only one.
  writeFileSync(types, text.slice(0, text.indexOf('import * as gqlTada')));
}

const sources = ['apps/console', 'libs/types/src', 'libs/parser/src', 'libs/metadata/src'].flatMap(filesIn);
if (isStale(PAGE, [...sources, 'package-lock.json'])) {
  const began = new Date();
  const { build } = await import('vite');
  await build({ configFile: 'apps/console/vite.config.js', configLoader: 'native', logLevel: 'error' });
  // A file that was saved during the build may not be in it.
  utimesSync(PAGE, began, began);
}
