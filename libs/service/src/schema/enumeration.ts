import { registerEnumType } from '@nestjs/graphql';

const schemaName = (value: string): string => value.replace(/(?<=[a-z])[A-Z]/g, '_$&').toUpperCase();

/** An enum type, from the description of each value. Names are upper case in the schema, and as given here in code. */
export function enumeration(name: string, description: string, meanings: Record<string, string>): object {
  const entries = Object.entries(meanings);
  const values = Object.fromEntries(entries.map(([value]) => [schemaName(value), value]));
  const valuesMap = Object.fromEntries(entries.map(([value, text]) => [schemaName(value), { description: text }]));
  registerEnumType(values, { name, description, valuesMap });
  return values;
}
