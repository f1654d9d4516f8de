import { registerEnumType } from '@nestjs/graphql';

/** An enum type, from the description of each value. Names are upper case in the schema, and as given here in code. */
export function enumeration(name: string, description: string, meanings: Record<string, string>): object {
  const entries = Object.entries(meanings);
  const values = Object.fromEntries(entries.map(([value]) => [value.toUpperCase(), value]));
  const valuesMap = Object.fromEntries(entries.map(([value, text]) => [value.toUpperCase(), { description: text }]));
  registerEnumType(values, { name, description, valuesMap });
  return values;
}
