import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, NoUnusedFragmentsRule, parse, specifiedRules, validate } from 'graphql';

const SOURCE = 'apps/console/src';

const sources = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
  .filter((name) => /\.tsx?$/.test(name) && !name.endsWith('.spec.ts'))
  .map((name) => readFileSync(join(SOURCE, name), 'utf8'))
  .join('\n');

// The compiler types a field that the schema lacks as `unknown`, and lets it pass.
it('sends only operations that the schemas accept', () => {
  const rules = specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule);
  const documents = [...sources.matchAll(/\b(api|admin)\(\s*`([^`]+)`/g)];
  const problems = ['api', 'admin'].flatMap((app) => {
    const text = documents.flatMap(([, tag, body]) => (tag === app ? body : [])).join('\n');
    const schema = buildSchema(readFileSync(`apps/${app}/schema.graphql`, 'utf8'));
    return text ? validate(schema, parse(text), rules).map(String) : [];
  });
  expect(documents.length).toBeGreaterThan(3);
  expect(problems).toEqual([]);
});
