import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isObjectType,
  isRequiredArgument,
  type GraphQLField,
  type GraphQLSchema,
  type GraphQLType,
} from 'graphql';

export interface RootField {
  kind: 'query' | 'mutation' | 'subscription';
  field: GraphQLField<unknown, unknown>;
}

export function rootFields(schema: GraphQLSchema): RootField[] {
  const roots = {
    query: schema.getQueryType(),
    mutation: schema.getMutationType(),
    subscription: schema.getSubscriptionType(),
  };
  return Object.entries(roots).flatMap(([kind, type]) =>
    Object.values(type?.getFields() ?? {}).map((field) => ({ kind, field }) as RootField),
  );
}

/** A valid request that selects all that a field can return. A required argument that is not given is made up. */
export function wholeDocument(
  { kind, field }: RootField,
  given: Record<string, unknown>,
): { query: string; variables: object } {
  const used = field.args.filter((argument) => argument.name in given || isRequiredArgument(argument));
  const list = (items: string[]): string => (items.length > 0 ? `(${items.join(', ')})` : '');
  const declared = list(used.map(({ name, type }) => `$${name}: ${type}`));
  const passed = list(used.map(({ name }) => `${name}: $${name}`));
  return {
    query: `${kind} ${declared} { ${field.name}${passed} ${everything(field.type)} }`,
    variables: Object.fromEntries(used.map(({ name, type }) => [name, given[name] ?? madeUp(type)])),
  };
}

function everything(type: GraphQLType): string {
  const named = getNamedType(type);
  if (!isObjectType(named)) return '';
  return `{ ${Object.values(named.getFields())
    .map(({ name, type }) => `${name} ${everything(type)}`)
    .join(' ')} }`;
}

function madeUp(wrapped: GraphQLType): unknown {
  const type = getNullableType(wrapped);
  if (isListType(type)) return [];
  if (isEnumType(type)) return type.getValues()[0].name;
  if (!isInputObjectType(type)) return { Boolean: true, Int: 1, JsonObject: {} }[`${type}`] ?? 'X';
  return Object.fromEntries(Object.values(type.getFields()).map(({ name, type }) => [name, madeUp(type)]));
}
