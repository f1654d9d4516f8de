import { parse } from 'graphql';
import { formatError } from './format-error.js';

test.each([
  ['{ a b c }', 'LIMIT_EXCEEDED'],
  ['}', 'INVALID_ARGUMENT'],
])("the parser's refusal of %s, with room for two tokens, is %s", async (text, code) => {
  const error = await (async () => parse(text, { maxTokens: 2 }))().catch((thrown) => thrown);
  expect(formatError(error, () => undefined).extensions).toEqual({ code });
});
