import { GraphQLError, GraphQLScalarType, Kind, valueFromASTUntyped, type ValueNode } from 'graphql';

type Variables = Readonly<Record<string, unknown>> | null | undefined;

export const ValueScalar = new GraphQLScalarType({
  name: 'Value',
  description: "A number, a string (text, a YYYY-MM-DD date or a member's name), or null for blank.",
  parseValue(value): number | string {
    if (typeof value === 'string' || Number.isFinite(value)) return value as number | string;
    throw new GraphQLError('A value must be a finite number, a string or null.');
  },
});

export const AddressScalar = new GraphQLScalarType({
  name: 'Address',
  description: 'An object that maps dimension names to member names. In a read, a dimension left out means its total.',
  parseValue: toAddress,
  parseLiteral(node, variables) {
    if (node.kind !== Kind.OBJECT) return toAddress(undefined);
    return toAddress(
      Object.fromEntries(node.fields.map(({ name, value }) => [name.value, memberIn(value, variables)])),
    );
  },
});

export const JsonObjectScalar = new GraphQLScalarType({
  name: 'JsonObject',
  description: 'Any JSON object.',
  parseValue(value): object {
    if (isObject(value)) return value;
    throw new GraphQLError('This must be an object.');
  },
});

function toAddress(address: unknown): object {
  if (!isObject(address)) throw new GraphQLError('An address must be an object, such as {MONTHS: "Jan"}.');
  for (const [dimension, member] of Object.entries(address)) {
    // A number would not say whether it means 7 or 007.
    if (typeof member !== 'string') throw new GraphQLError(`The member of ${dimension} must be a string, in quotes.`);
  }
  return address;
}

function memberIn(node: ValueNode, variables: Variables): unknown {
  // A document is validated before its variables are known.
  if (node.kind === Kind.VARIABLE && !variables) return '';
  return valueFromASTUntyped(node, variables);
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
