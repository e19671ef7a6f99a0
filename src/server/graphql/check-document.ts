import {
  type DocumentNode,
  type FragmentDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
  Lexer,
  parse,
  Source,
  TokenKind,
  visit,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { sum } from '../../engine/core/index.ts';
import type { Context } from '../../services/context.ts';
import { formatCount, LIMITS } from '../../services/limits.ts';
import { Refusal } from '../gate/refusal.ts';
import { measure } from './selection-size.ts';

/** The parser recurses, so brackets are counted before it runs. Above the depth limit, for inputs and fragments. */
const MAX_NESTING = 100;
const OPENING: readonly TokenKind[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L];
const CLOSING: readonly TokenKind[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R];

/** In comparisons of two fields, of which validation makes about this many in 25 ms. */
const MAX_EFFORT_ON_LOOP = 20_000;
const EFFORT_OF_TOKEN = 4;
const MAX_LENGTH_ON_LOOP = 2 ** 14;

/** The effort of validating each text that has passed. */
const passed = new LRUCache<string, number>({
  maxSize: 2 ** 21,
  sizeCalculation: (_, text) => text.length + 100,
});

/** Runs before validation, whose time grows with the square of a query's size. Leaves syntax errors to that. */
export function checkDocument({ budget }: Context, text: unknown): void {
  if (typeof text !== 'string') return;
  if (text.length > MAX_LENGTH_ON_LOOP) budget.needsThread();
  if ((passed.get(text) ?? checkedEffort(text)) > MAX_EFFORT_ON_LOOP) budget.needsThread();
}

function checkedEffort(text: string): number {
  try {
    const tokens = checkTokens(text);
    const document = parse(text);
    checkSize(document);
    const effort = EFFORT_OF_TOKEN * tokens + comparisons(document);
    passed.set(text, effort);
    return effort;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return 0;
  }
}

/** At most. Validation compares every two fragments, and every two fields of one key together with their arguments. */
function comparisons(document: DocumentNode): number {
  const sizesByKey = new Map<string, number[]>();
  const add = (key: string, size: number): void => {
    const sizes = sizesByKey.get(key) ?? [];
    sizes.push(size);
    sizesByKey.set(key, sizes);
  };
  visit(document, {
    FragmentSpread: () => add('...', 1),
    Field({ alias, name, arguments: given = [] }) {
      add((alias ?? name).value, 1 + sum(given.map(({ loc }) => (loc ? loc.end - loc.start : 0))));
    },
  });
  return sum([...sizesByKey.values()].map((sizes) => (sizes.length - 1) * sum(sizes)));
}

/** Returns their number. */
function checkTokens(text: string): number {
  // The lexer makes an object of each comment, and skips them all in one step.
  let comments = 0;
  for (let at = text.indexOf('#'); at !== -1; at = text.indexOf('#', at + 1)) {
    if (++comments > LIMITS.tokens) throw tooLarge('more tokens than the limit', LIMITS.tokens);
  }
  const lexer = new Lexer(new Source(text));
  let [tokens, nesting] = [0, 0];
  for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
    if (++tokens > LIMITS.tokens) throw tooLarge('more tokens than the limit', LIMITS.tokens);
    nesting += Number(OPENING.includes(token.kind)) - Number(CLOSING.includes(token.kind));
    if (nesting > MAX_NESTING) throw tooLarge('a depth above the limit', LIMITS.depth);
    if (token.kind === TokenKind.NAME && token.value.length > LIMITS.identifierLength)
      throw tooLarge('a name with more characters than the limit', LIMITS.identifierLength);
  }
  return tokens;
}

function checkSize(document: DocumentNode): void {
  const definitions = document.definitions.filter(isExecutableDefinitionNode);
  const fragments = Object.create(null) as Record<string, FragmentDefinitionNode>;
  for (const node of definitions)
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments[node.name.value] = node;
  for (const { selectionSet } of definitions) {
    const { depth, aliases, fields } = measure(selectionSet.selections, fragments);
    if (depth > LIMITS.depth) throw tooLarge('a depth above the limit', LIMITS.depth);
    if (aliases > LIMITS.aliases) throw tooLarge('more aliases than the limit', LIMITS.aliases);
    if (fields > LIMITS.fields) throw tooLarge('more fields than the limit', LIMITS.fields);
  }
}

function tooLarge(fault: string, limit: number): Refusal {
  return new Refusal(400, 'LIMIT_EXCEEDED', `The query has ${fault} of ${formatCount(limit)}.`);
}
