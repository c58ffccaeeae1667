// Limits on a query, checked before it is validated, since validation itself takes time that grows with the square of some.
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  parse,
  type SelectionSetNode,
} from 'graphql';
import { limitExceeded } from '../../engine/errors.js';

export const QUERY_LIMITS = {
  characters: 1_000_000,
  tokens: 50_000,
  depth: 24,
  aliases: 500,
  fragments: 200,
  /** With each fragment counted wherever it is spread. */
  fields: 50_000,
  /** Selections of one field at one place. */
  repeats: 30,
  /** The values that the reply is reckoned to hold. Types refer to one another, so a short query can ask for billions. */
  values: 3_000_000,
} as const;

const WORDS: Record<keyof typeof QUERY_LIMITS, string> = {
  characters: 'characters',
  tokens: 'tokens',
  depth: 'levels',
  aliases: 'aliases',
  fragments: 'fragments',
  fields: 'fields',
  repeats: 'selections of the same field',
  values: 'values in its reply, reckoned from the lists that it nests',
};

/** How long lists are taken to be. */
const USUAL_LENGTH = 3;
const LENGTHS: Record<string, number> = {
  'Query.idTypes': 125,
  'Query.registries': 30,
  'Query.verifyMany': 1000,
  'Registry.types': 28,
  'VerificationConnection.nodes': 100,
  'WatchConnection.nodes': 100,
  'Resolution.candidates': 10,
};

function check(limit: keyof typeof QUERY_LIMITS, amount: number): void {
  if (amount > QUERY_LIMITS[limit])
    throw limitExceeded(`A query may have at most ${QUERY_LIMITS[limit]} ${WORDS[limit]}.`);
}

interface Spot {
  type: GraphQLNamedType | null | undefined;
  path: string;
  depth: number;
  /** How many objects are reckoned to stand here. */
  copies: number;
}

/** Gives the number of fields. Each count is checked as it grows, so the walk is as bounded as the query. */
function measure(document: DocumentNode, schema: GraphQLSchema): number {
  const fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  check('fragments', fragments.length);
  const byName = new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
  const unvisited = new Set(fragments);
  const open = new Set<FragmentDefinitionNode>();
  const repeats = new Map<string, number>();
  const aliases = new Set<FieldNode>();
  const total = { fields: 0, values: 0 };
  const add = (what: keyof typeof total, amount: number): void => {
    total[what] += amount;
    check(what, total[what]);
  };

  function spread(fragment: FragmentDefinitionNode | undefined, spot: Spot): void {
    if (!fragment || open.has(fragment)) return;
    unvisited.delete(fragment);
    open.add(fragment);
    walk(fragment.selectionSet, { ...spot, type: schema.getType(fragment.typeCondition.name.value) });
    open.delete(fragment);
  }

  function walk({ selections }: SelectionSetNode, spot: Spot): void {
    const { type, depth, copies } = spot;
    check('depth', depth);
    for (const node of selections) {
      add('fields', 1);
      if (node.kind === Kind.FRAGMENT_SPREAD) spread(byName.get(node.name.value), spot);
      else if (node.kind === Kind.INLINE_FRAGMENT) {
        walk(
          node.selectionSet,
          node.typeCondition ? { ...spot, type: schema.getType(node.typeCondition.name.value) } : spot,
        );
      } else {
        const path = `${spot.path}.${(node.alias ?? node.name).value}`;
        repeats.set(path, (repeats.get(path) ?? 0) + 1);
        check('repeats', repeats.get(path) ?? 0);
        add('values', copies);
        if (node.alias) check('aliases', aliases.add(node).size);
        if (!node.selectionSet) continue;
        const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[node.name.value] : undefined;
        const length =
          field && isListType(getNullableType(field.type))
            ? (LENGTHS[`${type?.name}.${field.name}`] ?? USUAL_LENGTH)
            : 1;
        walk(node.selectionSet, {
          type: field && getNamedType(field.type),
          path,
          depth: depth + 1,
          copies: copies * length,
        });
      }
    }
  }

  const root = (path: string, type: Spot['type']): Spot => ({ type, path, depth: 1, copies: 1 });
  for (const [i, node] of document.definitions.entries()) {
    if (node.kind === Kind.OPERATION_DEFINITION)
      walk(node.selectionSet, root(String(i), schema.getRootType(node.operation)));
  }
  // Fragments that nothing spreads are validated all the same.
  for (const fragment of unvisited) spread(fragment, root(fragment.name.value, null));
  return total.fields;
}

const sizes = new WeakMap<DocumentNode, number>();

/** The fields of a document that `parseWithinLimits` gave. */
export function sizeOf(document: DocumentNode): number {
  return sizes.get(document) ?? Number.POSITIVE_INFINITY;
}

export function parseWithinLimits(query: string, schema: GraphQLSchema): DocumentNode {
  check('characters', query.length);
  try {
    const document = parse(query, { maxTokens: QUERY_LIMITS.tokens });
    sizes.set(document, measure(document, schema));
    return document;
  } catch (error) {
    if (error instanceof RangeError) check('depth', Number.POSITIVE_INFINITY);
    if (/\d+ tokens\. Parsing aborted/.test(String(error))) check('tokens', Number.POSITIVE_INFINITY);
    throw error;
  }
}
