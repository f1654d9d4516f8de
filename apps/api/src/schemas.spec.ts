import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges, isEnumType, isIntrospectionType, type GraphQLSchema } from 'graphql';
import { CORE_SCHEMAS } from './testing/core-schemas.js';
import { describeService } from './testing/describe-service.js';
import { FIELDS, MIDDLEWARE, ROUTES } from './testing/permissions.js';
import { rootFields } from './testing/whole-document.js';

interface Part {
  name: string;
  description?: string | null;
  type?: unknown;
  defaultValue?: unknown;
  args?: readonly Part[];
}

/** Every type, field, argument and enum value, by its path. */
function parts(schema: GraphQLSchema): [string, Part][] {
  const types = Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type));
  return types.flatMap((type) => {
    const fields: readonly Part[] = isEnumType(type)
      ? type.getValues()
      : 'getFields' in type
        ? Object.values(type.getFields())
        : [];
    const inner = fields.flatMap((field): [string, Part][] => [
      [`${type}.${field.name}`, field],
      ...(field.args ?? []).map((argument): [string, Part] => [`${type}.${field.name}(${argument.name})`, argument]),
    ]);
    return [[type.name, type], ...inner];
  });
}

describe.each(['api', 'admin'] as const)('the schema of %s', (name) => {
  const committed = readFileSync(new URL(`../../${name}/schema.graphql`, import.meta.url), 'utf8');
  const schema = buildSchema(committed);
  let built: Awaited<ReturnType<typeof describeService>>;
  beforeAll(async () => void (built = await describeService(name)));

  it('is committed as the code has it (else run `npm run reports`)', () => {
    expect(committed).toBe(built.schema);
  });

  it('holds the fixed core with the very same types and defaults', () => {
    const core = buildSchema(CORE_SCHEMAS[name]);
    const shapes = (of: GraphQLSchema): string[] =>
      parts(of).map(([path, part]) => `${path}: ${part.type} = ${part.defaultValue}`);
    expect(shapes(core).filter((shape) => !shapes(schema).includes(shape))).toEqual([]);
    expect(findBreakingChanges(core, schema)).toEqual([]);
  });

  it('describes every type, field, argument and value', () => {
    const bare = parts(schema).filter(([, { description }]) => !description);
    expect(bare.map(([path]) => path)).toEqual(
      expect.not.arrayContaining([expect.stringMatching(/^(?!(Query|Mutation|Subscription)$)/)]),
    );
  });

  it('has no field and no route that the security walk leaves out', () => {
    const fields = rootFields(buildSchema(built.schema)).map(({ field }) => field.name);
    expect(fields.sort()).toEqual(Object.keys(FIELDS[name]).sort());
    const named = built.routes.filter((route) => !route.startsWith('USE '));
    expect(named.sort()).toEqual(Object.keys(ROUTES[name]).sort());
    expect(built.routes.filter((route) => route.startsWith('USE '))).toEqual(
      MIDDLEWARE[name].map((use) => `USE ${use}`),
    );
  });
});
