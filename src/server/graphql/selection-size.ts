import { type FragmentDefinitionNode, Kind, type SelectionNode } from 'graphql';

/** The size of a selection with its fragments spread out. */
export interface Size {
  readonly depth: number;
  readonly aliases: number;
  readonly fields: number;
}

type Fragments = Readonly<Partial<Record<string, FragmentDefinitionNode>>>;

const NOTHING: Size = { depth: 0, aliases: 0, fields: 0 };
/** GraphQL's own validation bounds how deep these go. */
const INTROSPECTION = ['__schema', '__type'];

/** Takes time in proportion to the text, however often its fragments are spread. */
export function measure(selections: readonly SelectionNode[], fragments: Fragments): Size {
  const known = new Map<string, Size>();

  function ofFragment(name: string): Size {
    if (!known.has(name)) {
      // A cycle counts as nothing here, and is refused by validation.
      known.set(name, NOTHING);
      known.set(name, ofAll(fragments[name]?.selectionSet.selections));
    }
    return known.get(name) ?? NOTHING;
  }

  function ofOne(node: SelectionNode): Size {
    if (node.kind === Kind.FRAGMENT_SPREAD) return ofFragment(node.name.value);
    const inner = ofAll(node.selectionSet?.selections);
    if (node.kind === Kind.INLINE_FRAGMENT) return inner;
    return {
      depth: 1 + (INTROSPECTION.includes(node.name.value) ? 0 : inner.depth),
      aliases: inner.aliases + (node.alias ? 1 : 0),
      fields: inner.fields + 1,
    };
  }

  function ofAll(nodes: readonly SelectionNode[] = []): Size {
    return nodes.map(ofOne).reduce(
      (sum, size) => ({
        depth: Math.max(sum.depth, size.depth),
        aliases: sum.aliases + size.aliases,
        fields: sum.fields + size.fields,
      }),
      NOTHING,
    );
  }

  return ofAll(selections);
}
