import {
  type FragmentDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
  Lexer,
  parse,
  Source,
  TokenKind,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { formatCount, LIMITS } from '../../services/limits.ts';
import { Refusal } from '../gate/refusal.ts';
import { measure } from './selection-size.ts';

/** The parser recurses, so brackets are counted before it runs. Above the depth limit, for inputs and fragments. */
const MAX_NESTING = 100;
const OPENING: readonly TokenKind[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L];
const CLOSING: readonly TokenKind[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R];

const passed = new LRUCache<string, true>({
  maxSize: 2 ** 21,
  sizeCalculation: (_, text) => text.length + 100,
});

/** Runs before validation, whose time grows with the square of a query's size. Leaves syntax errors to that. */
export function checkDocument(text: unknown): void {
  if (typeof text !== 'string' || passed.has(text)) return;
  try {
    checkTokens(text);
    checkSize(text);
    passed.set(text, true);
  } catch (error) {
    if (error instanceof Refusal) throw error;
  }
}

function checkTokens(text: string): void {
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
  }
}

function checkSize(text: string): void {
  const definitions = parse(text, { noLocation: true }).definitions.filter(isExecutableDefinitionNode);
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
