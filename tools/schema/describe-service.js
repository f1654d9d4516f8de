// Prints the schema and the HTTP routes of a built service (`api` or `admin`) as JSON. It connects to nothing.
import { lexicographicSortSchema, printSchema } from 'graphql';

const app = process.argv[2];
const built = (path) => import(new URL(`../../dist/${path}`, import.meta.url));
const { readSettings } = await built('dispatch/index.js');
const { createService } = await built('service/index.js');
const [definition] = Object.values(await built(`${app}/${app}-service.js`));

const settings = readSettings(app, { DATABASE_URL: 'postgres://unused' });
const { schema, server, close } = await createService(definition, { settings, store: {} });
const routes = server.router.stack.flatMap(({ route, name }) => {
  if (!route) return [`USE ${name}`];
  const methods = Object.keys(route.methods);
  return [`${methods.length > 1 ? 'ALL' : methods[0].toUpperCase()} ${route.path}`];
});
await close();
process.stdout.write(JSON.stringify({ schema: `${printSchema(lexicographicSortSchema(schema))}\n`, routes }));
