import {
  Kind,
  validate,
  type DocumentNode,
  type GraphQLError,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';
import { toGraphQLError } from '../errors/format-error.js';

/** Validation compares fields in pairs, so their number is bounded before it starts. */
const MOST_FIELDS = 2000;

/** Parsing takes hundreds of bytes a token, so the limit on a request's bytes is not enough. Variables do not count. */
export const MOST_TOKENS = 2_000_000;

interface Size {
  depth: number;
  fields: number;
}

/** The limits, and then GraphQL's own rules. */
export function checkDocument(
  schema: GraphQLSchema,
  document: DocumentNode,
  maxDepth: number,
): readonly GraphQLError[] {
  const { depth, fields } = measure(document);
  const refuse = (message: string): GraphQLError[] => [toGraphQLError({ code: 'LIMIT_EXCEEDED', message })];
  if (depth > maxDepth)
    return refuse(`The request is ${depth} fields deep, beyond the limit graphqlDepth (${maxDepth})`);
  if (fields > MOST_FIELDS) return refuse(`A request can select ${MOST_FIELDS} fields; split this one`);
  return validate(schema, document, undefined, { maxErrors: 10 });
}

/** With fragments written out. Each is measured once, so that nesting them cannot make this slow. */
function measure({ definitions }: DocumentNode): Size {
  const selections = definitions.filter((definition) => 'selectionSet' in definition);
  const fragments = new Map(
    selections.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node.selectionSet]] : [],
    ),
  );
  const sizes = new Map<SelectionSetNode, Size>();

  const sizeOf = (set: SelectionSetNode | undefined): Size => {
    const size = { depth: 0, fields: 0 };
    if (!set) return size;
    const known = sizes.get(set);
    if (known) return known;
    // Noted first, so that a cycle of fragments ends; validation then refuses it.
    sizes.set(set, size);
    for (const node of set.selections) {
      const inner = sizeOf(node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node.selectionSet);
      // The usual introspection query follows ofType nine times. That link leads to one type, so it costs nothing.
      const isLevel = node.kind === Kind.FIELD && node.name.value !== 'ofType';
      size.depth = Math.max(size.depth, inner.depth + Number(isLevel));
      size.fields += inner.fields + 1;
    }
    return size;
  };

  const total = { depth: 0, fields: 0 };
  for (const { selectionSet } of selections) {
    const { depth, fields } = sizeOf(selectionSet);
    total.depth = Math.max(total.depth, depth);
    total.fields += fields;
  }
  return total;
}
