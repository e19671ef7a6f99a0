import { MAX_BLEND_DEPTH } from '../engine/projection/index.ts';

/** docs/operations.md states these. The engine and the importer have limits of their own. */
export const LIMITS = {
  bodyBytes: 48 * 2 ** 20,
  jsonValues: 200_000,
  tokens: 20_000,
  identifierLength: 1_000,
  depth: 15,
  aliases: 200,
  fields: 1_500,
  pageSize: 500,
  cells: 2_000_000,
  answerBytes: 64 * 2 ** 20,
  projections: 1_000,
  seconds: 120,
  heldBytes: 512 * 2 ** 20,
  subscriptions: 100,
  blendDepth: MAX_BLEND_DEPTH,
  nameLength: 200,
  descriptionLength: 10_000,
  tags: 50,
  tagLength: 100,
  keyLength: 255,
} as const;

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}
